#include "read/cells/shapes.hpp"

#include <algorithm>
#include <array>

#include "read/cells/topics.hpp"
#include "read/cells/values.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

bool isAnyLetter(char byte) { return isLetter(byte) || (byte & 0x80) != 0; }
bool isCapital(char byte) { return (byte >= 'A' && byte <= 'Z') || (byte & 0x80) != 0; }
bool isOneOf(std::string_view text, std::size_t at, std::string_view any) {
  return at < text.size() && any.find(text[at]) != std::string_view::npos;
}

std::size_t runEnd(std::string_view text, std::size_t at, bool (*belongs)(char)) {
  while (at < text.size() && belongs(text[at])) ++at;
  return at;
}

/// Where the number of a course ends that starts at `at`, or 0.
std::size_t numberEnd(std::string_view text, std::size_t at, std::size_t fewestDigits) {
  if (at < text.size() && isLetter(text[at])) ++at;
  std::size_t end = runEnd(text, at, isDigit);
  const std::size_t digits = end - at;
  if (digits < fewestDigits || digits > 5) return 0;
  if (isOneOf(text, end, digits <= 2 ? ".-" : ".")) {
    const std::size_t more = runEnd(text, end + 1, isDigit) - end - 1;
    if (more >= (text[end] == '-' ? 3U : 1U) && more <= 4) end += more + 1;
  }
  const std::size_t suffix = runEnd(text, end, isLetter);
  if (suffix - end > 2 || (suffix < text.size() && isDigit(text[suffix]))) return 0;
  return suffix;
}

/// The length of the course code that the text starts with, or 0.
std::size_t codeLength(std::string_view text) {
  std::size_t at = runEnd(text, 0, isAnyLetter);
  // A subject of two words: "POL SCI 101", "A&H 20".
  if (isOneOf(text, at, " &") && runEnd(text, 0, isCapital) == at && at > 0 && at <= 5) {
    const std::size_t second = runEnd(text, at + 1, isCapital);
    if (second > at + (text[at] == '&' ? 1 : 2) && second <= at + 5) at = second;
  }
  const std::string_view subject = text.substr(0, at);
  const auto letters =
      std::count_if(subject.begin(), subject.end(), [](char byte) { return (byte & 0xC0) != 0x80; });
  // A longer word in lower case is no subject: "Student 12", "Spring 2027".
  if (letters < 2 || letters > (std::none_of(subject.begin(), subject.end(),
                                             [](char byte) { return byte >= 'a' && byte <= 'z'; })
                                    ? 10
                                    : 4))
    return 0;
  const std::size_t start = runEnd(text, at, [](char byte) {
    return byte == ' ' || byte == '-' || byte == '_' || byte == '*' || byte == '.';
  });
  return start > at + 2 ? 0 : numberEnd(text, start, 2);
}

bool isMomentOrMail(std::string_view cell) {
  if (cell.find('@') != std::string_view::npos) return true;
  if (!isDigit(cell.front())) return false;
  const std::size_t first = runEnd(cell, 0, isDigit);
  if (first <= 2 && isOneOf(cell, first, ":")) return true;
  const std::size_t second = runEnd(cell, first + 1, isDigit);
  const std::size_t third = runEnd(cell, second + 1, isDigit);
  return isOneOf(cell, first, "-/.") && second - first <= 3 && second > first + 1 && second < cell.size() &&
         cell[second] == cell[first] && first + third - second <= 7;
}

std::string_view unwrapped(std::string_view entry) {
  entry = trim(entry);
  while (entry.size() >= 2 && isOneOf(entry, 0, "'\"[({")) {
    const char opening = entry.front();
    if (entry.back() != (opening == '(' ? ')' : opening == '[' ? ']' : opening == '{' ? '}' : opening)) break;
    entry = trim(entry.substr(1, entry.size() - 2));
  }
  return entry;
}

constexpr std::array<std::string_view, 5> kForeignCommas{"、", "，", "；", "،", "؛"};

/// The length of the one that the text starts with, or 0.
std::size_t foreignComma(std::string_view text) {
  for (const std::string_view comma : kForeignCommas) {
    if (text.starts_with(comma)) return comma.size();
  }
  return 0;
}

std::size_t oddCodeLength(std::string_view text) {
  const std::string_view word =
      text.substr(0, runEnd(text, 0, [](char byte) { return isLetter(byte) || isDigit(byte); }));
  // In a list or a caption, one digit will do: HGCEMAE1.
  const bool capitals = word.size() >= 7 && word.size() <= 12 &&
                        runEnd(word, 0, isCapital) + 1 == word.size() && isDigit(word.back());
  return isOddCode(word) || capitals ? word.size() : 0;
}

/// Adds the codes of "GEO101, HIS110 & MUS120", or nothing if the text holds anything else.
bool splitCodes(std::string_view text, std::vector<std::string_view>& entries) {
  const std::size_t before = entries.size();
  while (const std::size_t length = std::max(codeLength(text), oddCodeLength(text))) {
    entries.push_back(text.substr(0, length));
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(",;|&+ \t\r\n[]()", length)));
    if (text.starts_with("and ")) text.remove_prefix(4);
  }
  if (!text.empty()) entries.resize(before);
  return entries.size() > before;
}

}  // namespace

Shape shapeOf(std::string_view cell) {
  if (cell.empty()) return Shape::empty;
  if (allDigits(cell) || (cell.ends_with(".0") && allDigits(cell.substr(0, cell.size() - 2))))
    return Shape::number;
  if (isMomentOrMail(cell)) return Shape::other;
  if (codeLength(cell) > 0) return Shape::code;
  if (cell.find(':') != std::string_view::npos) return Shape::words;
  const auto digits = std::count_if(cell.begin(), cell.end(), isDigit);
  const bool oneWord = cell.find_first_of(" \n") == std::string_view::npos;
  if (digits > 0 && (oneWord || 2 * digits >= std::ssize(cell) - 1)) return Shape::id;
  return cell.size() >= 2 && cell.size() <= 8 && runEnd(cell, 0, isCapital) == cell.size() ? Shape::capitals
                                                                                           : Shape::words;
}

bool isBareNumber(std::string_view cell) {
  return !cell.empty() && numberEnd(cell, 0, 1) == cell.size() && !(cell.size() == 5 && allDigits(cell));
}

bool isOddCode(std::string_view cell) {
  const auto digits = std::count_if(cell.begin(), cell.end(), isDigit);
  const auto capitals =
      std::count_if(cell.begin(), cell.end(), [](char byte) { return byte >= 'A' && byte <= 'Z'; });
  return cell.size() >= 5 && cell.size() <= 12 && digits >= 2 && capitals > 0 &&
         digits + capitals == std::ssize(cell) && codeLength(cell) == 0;
}

std::string_view leadingCode(std::string_view text) {
  return text.substr(0, std::max(codeLength(text), oddCodeLength(text)));
}

bool hasForeignComma(std::string_view cell) {
  return std::any_of(kForeignCommas.begin(), kForeignCommas.end(),
                     [&](std::string_view comma) { return cell.find(comma) != std::string_view::npos; });
}

std::string_view codeIn(std::string_view text) {
  text = text.substr(0, 300);
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (at > 0 && (isAnyLetter(text[at - 1]) || isDigit(text[at - 1]))) continue;
    const std::string_view code = text.substr(at, codeLength(text.substr(at)));
    if (code.empty()) continue;
    // Not "Fall 2027", "Room 101" or "List 01". A subject is in capitals, or touches its number.
    const std::string_view subject = prefixOf(code);
    const bool capitals = runEnd(subject, 0, isCapital) == subject.size();
    const Topic topic = topicOf(subject);
    const bool year = code.find("20") == code.size() - 4 && mentionsTerm(subject);
    const bool twoWords = isOneOf(code, subject.size(), " ") &&
                          runEnd(code, subject.size() + 1, isCapital) > subject.size() + 2;
    if (year || (twoWords && topic != Topic::unknown) || (subject.size() >= 4 && namesNeither(topic)))
      continue;
    if (capitals ||
        (topic == Topic::unknown && code.size() >= subject.size() + (isDigit(code[subject.size()]) ? 3 : 4) &&
         foldName(subject) != "page"))
      return code;
  }
  return {};
}

std::string_view prefixOf(std::string_view cell) { return cell.substr(0, runEnd(cell, 0, isAnyLetter)); }

void splitList(std::string_view cell, char separator, std::vector<std::string_view>& entries) {
  // "[A][B]" has no brackets around the whole.
  if (isOneOf(cell, 0, "[({") && cell.find_first_of("])}") == cell.size() - 1)
    cell = cell.substr(1, cell.size() - 2);
  int depth = 0;
  // "GEO101 - Maps, Old and New" is one entry.
  bool titled = false;
  for (std::size_t start = 0, at = 0; at <= cell.size(); ++at) {
    const std::size_t foreign =
        separator == ',' && at < cell.size() && (cell[at] & 0x80) != 0 ? foreignComma(cell.substr(at)) : 0;
    if (at < cell.size() && foreign == 0) {
      depth += cell[at] == '(' ? 1 : cell[at] == ')' && depth > 0 ? -1 : 0;
      if (cell[at] != '\n' && (cell[at] != separator || depth > 0)) continue;
      if (separator == ' ' && codeLength(cell.substr(start)) > at - start) continue;
    }
    std::string_view entry = trim(cell.substr(start, at - start));
    if (separator == ']' && entry.starts_with('[')) entry.remove_prefix(1);
    entry = unwrapped(entry);
    const bool simple = entry.find_first_of(",;|&+ ") == std::string_view::npos;
    // After an odd code, the "LIT 1700" of a title is no code.
    const bool goesOn = titled && !entry.empty() && cell[start - 1] == ',' &&
                        (leadingCode(entry).empty() ||
                         (codeLength(entries.back()) == 0 && codeLength(entry) > 0 &&
                          codeLength(entry) < entry.size() && entry.find(" - ") == std::string_view::npos));
    if (goesOn) {
      entries.back() = {entries.back().data(), entry.data() + entry.size()};
    } else {
      const bool whole = !namesNobody(entry) && (simple || !splitCodes(entry, entries));
      if (whole) entries.push_back(entry);
      const std::size_t code = whole && !simple ? leadingCode(entry).size() : 0;
      titled = code > 0 && entry.size() > code + 4;
    }
    start = at + std::max<std::size_t>(1, foreign);
  }
}

}  // namespace finals
