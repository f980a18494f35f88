#include "publish/office/ranges.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "read/text/text.hpp"

namespace finals {
namespace {

/// What a door may show of one student, from the least to the most exact.
using Hints = std::vector<std::string>;

/// "S", "Sm" and "Smi" of "Smith" or "Smith.A@example.org". Only "L" of "Li".
Hints hintsOfWord(const std::string& text) {
  constexpr std::size_t kMostLetters = 3;
  const auto inWord = [](char byte) { return isLetter(byte) || (byte & 0x80) != 0; };
  const std::string word(text.begin(), std::ranges::find_if_not(text, inWord));
  Hints hints;
  for (std::size_t end = 1; end < word.size() && hints.size() < kMostLetters; ++end) {
    if ((word[end] & 0xC0) != 0x80) hints.push_back(word.substr(0, end));
  }
  return hints;
}

Hints hintsOfSurname(const std::string& letters) {
  Hints hints = hintsOfWord(letters);
  for (std::string& hint : hints) {
    if (isLetter(hint[0])) hint[0] = static_cast<char>(hint[0] & ~0x20);
  }
  return hints;
}

/// What stands before an id's first digit.
std::string stemOfId(const std::string& id) { return id.substr(0, id.find_first_of("0123456789")); }

/// "S1xx" and "S10x" of "S102" or "S102@example.org". Only "Sx" of "S7".
Hints hintsOfNumber(const std::string& id) {
  const std::size_t first = stemOfId(id).size();
  const std::size_t end = std::min(id.find_first_not_of("0123456789", first), id.size());
  Hints hints;
  for (std::size_t shown = std::min(first + 1, end - 1); shown < end; ++shown)
    hints.push_back(id.substr(0, shown) + std::string(end - shown, 'x'));
  return hints;
}

/// Whether each id is a number after a stem that names nobody: a letter or two, or what a whole class shares.
bool areNumbers(const KeysByRoom& rooms) {
  constexpr std::size_t kShortStem = 2;
  constexpr std::size_t kFewestToShare = 5;
  std::set<std::string> stems;
  std::size_t students = 0;
  for (const std::vector<std::string>& ids : rooms) {
    for (const std::string& id : ids) {
      if (stemOfId(id) == id) return false;
      stems.insert(stemOfId(id));
      ++students;
    }
  }
  return (stems.size() == 1 && students >= kFewestToShare) ||
         std::ranges::all_of(stems, [](const std::string& stem) { return stem.size() <= kShortStem; });
}

std::vector<std::string> rangesOf(const char* what, const KeysByRoom& rooms,
                                  Hints (*hintsOf)(const std::string&)) {
  std::vector<std::string> ranges;
  std::string from;
  for (std::size_t room = 0; room + 1 < rooms.size(); ++room) {
    const Hints last = hintsOf(rooms[room].back());
    const Hints next = hintsOf(rooms[room + 1].front());
    if (last.empty() || next.empty()) {
      ranges.assign(rooms.size(), kNoRange);
      return ranges;
    }
    const auto [ofLast, ofNext] = std::ranges::mismatch(last, next);
    const bool differ = ofLast != last.end() && ofNext != next.end();
    const std::string to = differ ? *ofLast : fmt::format("{0} ({0}: see your own timetable)", *(ofLast - 1));
    ranges.push_back(fmt::format("{} {} to {}", what, room == 0 ? "up" : from, to));
    from = differ ? *ofNext : to;
  }
  ranges.push_back(fmt::format("{} from {}", what, from));
  return ranges;
}

}  // namespace

/// People look for Øberg under O, though Unicode knows of no accent in it.
std::string sortingLetters(const std::string& surname) {
  std::string letters = fmt::to_string(fmt::join(plainWords(surname), ""));
  for (const auto& [letter, plain] : {std::pair<std::string_view, std::string_view>{"ø", "o"},
                                      {"ł", "l"},
                                      {"æ", "ae"},
                                      {"œ", "oe"},
                                      {"ß", "ss"},
                                      {"ð", "d"},
                                      {"þ", "th"}}) {
    for (std::size_t at = 0; (at = letters.find(letter, at)) != std::string::npos;)
      letters.replace(at, letter.size(), plain);
  }
  return letters;
}

std::vector<std::string> rangesOfSurnames(const KeysByRoom& rooms) {
  return rangesOf("Surnames", rooms, hintsOfSurname);
}

std::vector<std::string> rangesOfIds(const KeysByRoom& rooms) {
  return rangesOf("Ids", rooms, areNumbers(rooms) ? hintsOfNumber : hintsOfWord);
}

}  // namespace finals
