#include "read/text/text.hpp"

#include <fmt/core.h>
#include <unicode/bytestream.h>
#include <unicode/normalizer2.h>
#include <unicode/uchar.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

namespace finals {
namespace {

constexpr std::array<std::string_view, 5> kWideSpaces{"\u00A0", "\u202F", "\u3000", "\u200B", "\uFEFF"};

bool isAscii(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](unsigned char byte) { return byte < 0x80; });
}

/// The length in bytes of the space that the text starts or ends with, or 0.
std::size_t spaceAt(std::string_view text, bool atEnd) {
  if (text.empty()) return 0;
  const unsigned char byte = atEnd ? text.back() : text.front();
  if (byte < 0x80) return byte <= ' ' ? 1 : 0;
  for (const std::string_view space : kWideSpaces) {
    if (atEnd ? text.ends_with(space) : text.starts_with(space)) return space.size();
  }
  return 0;
}

std::string normalised(std::string_view text, const icu::Normalizer2* (*form)(UErrorCode&)) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* normaliser = form(status);
  if (normaliser == nullptr) throw std::runtime_error("the Unicode tables are missing");
  std::string result;
  icu::StringByteSink<std::string> sink(&result);
  normaliser->normalizeUTF8(0, {text.data(), static_cast<std::int32_t>(text.size())}, sink, nullptr, status);
  return result;
}

std::size_t editDistance(std::string_view first, std::string_view second) {
  std::vector<std::size_t> row(second.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : first) {
    std::size_t diagonal = row[0]++;
    for (std::size_t i = 0; i < second.size(); ++i) {
      const std::size_t edits =
          std::min({row[i] + 1, row[i + 1] + 1, diagonal + (letter == second[i] ? 0 : 1)});
      diagonal = std::exchange(row[i + 1], edits);
    }
  }
  return row.back();
}

}  // namespace

bool allDigits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), isDigit);
}

std::string_view trim(std::string_view text) {
  while (const std::size_t length = spaceAt(text, false)) text.remove_prefix(length);
  while (const std::size_t length = spaceAt(text, true)) text.remove_suffix(length);
  return text;
}

std::string tidy(std::string_view text) {
  std::string result;
  for (text = trim(text); !text.empty();) {
    const std::size_t space = spaceAt(text, false);
    const bool invisible = text.starts_with("\u200B") || text.starts_with("\uFEFF");
    if (space == 0) result += text.front();
    if (space > 0 && !invisible && result.back() != ' ') result += ' ';
    text.remove_prefix(std::max<std::size_t>(1, space));
  }
  return isAscii(result) ? result : normalised(result, icu::Normalizer2::getNFCInstance);
}

std::string foldName(std::string_view text) {
  std::string result = tidy(text);
  if (isAscii(result)) {
    for (char& letter : result) letter = isLetter(letter) ? static_cast<char>(letter | 0x20) : letter;
    return result;
  }
  result = normalised(result, icu::Normalizer2::getNFKCCasefoldInstance);
  // Word processors put these in place of what was typed.
  for (const auto& [fancy, plain] :
       {std::pair{"‐", "-"}, {"–", "-"}, {"—", "-"}, {"‘", "'"}, {"’", "'"}, {"“", "\""}, {"”", "\""}}) {
    for (std::size_t at = 0; (at = result.find(fancy, at)) != std::string::npos;)
      result.replace(at, 3, plain);
  }
  return result;
}

std::string foldHeading(std::string_view text) {
  std::string result = foldName(text);
  std::erase_if(result, [](char byte) { return (byte & 0x80) == 0 && !isLetter(byte) && !isDigit(byte); });
  return result;
}

std::vector<std::string> splitAtAny(std::string_view text, std::string_view separators) {
  std::vector<std::string> parts;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.size(), text.find_first_of(separators, start));
    if (const std::string_view part = trim(text.substr(start, end - start)); !part.empty())
      parts.emplace_back(part);
    start = end + 1;
  }
  return parts;
}

bool naturalLess(std::string_view first, std::string_view second) {
  const auto takeNumber = [](std::string_view& text) {
    std::string_view digits =
        text.substr(0, std::find_if_not(text.begin(), text.end(), isDigit) - text.begin());
    text.remove_prefix(digits.size());
    digits.remove_prefix(std::min(digits.size(), digits.find_first_not_of('0')));
    return std::pair(digits.size(), digits);
  };
  std::string_view left = first;
  std::string_view right = second;
  while (!left.empty() && !right.empty()) {
    if (isDigit(left.front()) && isDigit(right.front())) {
      if (const auto order = takeNumber(left) <=> takeNumber(right); std::is_neq(order))
        return std::is_lt(order);
      continue;
    }
    if (left.front() != right.front()) return left.substr(0, 1) < right.substr(0, 1);
    left.remove_prefix(1);
    right.remove_prefix(1);
  }
  return left.empty() == right.empty() ? first < second : left.empty();
}

bool matchesPattern(std::string_view pattern, std::string_view text) {
  std::size_t at = 0;
  std::size_t afterStar = std::string_view::npos;
  for (std::size_t read = 0, retry = 0; read < text.size();) {
    if (at < pattern.size() && pattern[at] == '*') {
      afterStar = ++at;
      retry = read;
    } else if (at < pattern.size() && (pattern[at] == '?' || pattern[at] == text[read])) {
      ++read;
      while (pattern[at] == '?' && read < text.size() && (text[read] & 0xC0) == 0x80) ++read;
      ++at;
    } else if (afterStar != std::string_view::npos) {
      at = afterStar;
      read = ++retry;
    } else {
      return false;
    }
  }
  return pattern.find_first_not_of('*', at) == std::string_view::npos;
}

std::vector<std::string> plainWords(std::string_view text) {
  constexpr std::size_t kLongest = 200;
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* decomposer = icu::Normalizer2::getNFKDInstance(status);
  if (decomposer == nullptr) throw std::runtime_error("the Unicode tables are missing");
  const icu::UnicodeString letters =
      decomposer->normalize(icu::UnicodeString::fromUTF8(std::string(text.substr(0, kLongest))), status);
  std::vector<std::string> words;
  UChar32 before = ' ';
  for (int at = 0; at < letters.length(); at = letters.moveIndex32(at, 1)) {
    const UChar32 letter = letters.char32At(at);
    if ((U_GET_GC_MASK(letter) & U_GC_M_MASK) != 0) continue;
    if (u_isalnum(letter) != 0) {
      const bool capital = u_islower(before) != 0 && u_isupper(letter) != 0;
      if (u_isalnum(before) == 0 || capital || u_isdigit(before) != u_isdigit(letter)) words.emplace_back();
      const UChar32 lower = u_tolower(letter);
      icu::UnicodeString(lower == U'ı'   ? UChar32{'i'}
                         : lower == U'đ' ? UChar32{'d'}
                                         : lower)
          .toUTF8String(words.back());
    }
    before = letter;
  }
  return words;
}

std::string inQuotes(std::string_view text) {
  std::size_t shown = std::min<std::size_t>(text.size(), 80);
  while (shown < text.size() && (text[shown] & 0xC0) == 0x80) ++shown;
  return fmt::format("\"{}{}\"", text.substr(0, shown), shown < text.size() ? "..." : "");
}

std::string listInQuotes(const std::vector<std::string>& texts) {
  constexpr std::size_t kShown = 12;
  std::string list;
  for (std::size_t i = 0; i < std::min(kShown, texts.size()); ++i)
    list += (i > 0 ? ", " : "") + inQuotes(texts[i]);
  return texts.size() > kShown ? fmt::format("{} and {} more", list, texts.size() - kShown) : list;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

bool isSlipFor(std::string_view text, std::string_view word) {
  return text.size() <= 2 * word.size() &&
         editDistance(foldName(text), foldName(word)) <= (word.size() + 2) / 3;
}

std::string nearest(std::string_view text, const std::vector<std::string>& choices) {
  constexpr std::size_t kCompared = 60;
  const std::string typed = foldName(text).substr(0, kCompared);
  std::vector<std::size_t> edits;
  edits.reserve(choices.size());
  for (const std::string& choice : choices)
    edits.push_back(editDistance(typed, foldName(choice).substr(0, kCompared)));
  return choices[std::min_element(edits.begin(), edits.end()) - edits.begin()];
}

}  // namespace finals
