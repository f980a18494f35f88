#include "publish/office/ranges.hpp"

#include <fmt/format.h>

#include "read/layouts/vocabulary.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

std::size_t sharedLength(const std::string& first, const std::string& second) {
  return std::mismatch(first.begin(), first.end(), second.begin(), second.end()).first - first.begin();
}

/// Up to the whole letter that holds that byte, with a capital.
std::string lettersThrough(const std::string& word, std::size_t byte) {
  std::size_t end = std::min(byte, word.size()) + 1;
  while (end < word.size() && (word[end] & 0xC0) == 0x80) ++end;
  std::string letters = word.substr(0, end);
  if (!letters.empty() && isLetter(letters[0])) letters[0] = static_cast<char>(letters[0] & ~0x20);
  return letters;
}

}  // namespace

/// People look for Øberg under O, though Unicode knows of no accent in it.
std::string sortingLetters(const std::string& surname) {
  std::string letters = fmt::to_string(fmt::join(layouts::plainWords(surname), ""));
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

Boundary boundaryOfIds(const std::string& last, const std::string& next) {
  const std::size_t shared = sharedLength(last, next);
  if (last.size() != next.size() || !allDigits(last.substr(shared)) || !allDigits(next.substr(shared)))
    return {last, next};
  const std::size_t rest = last.size() - shared - 1;
  std::string from = last.substr(0, shared + 1);
  ++from.back();
  return {last.substr(0, shared + 1) + std::string(rest, '9'), from + std::string(rest, '0')};
}

Boundary boundaryOfSurnames(const std::string& last, const std::string& next, const Boundary& ids) {
  const std::size_t shared = sharedLength(last, next);
  if (last != next) return {lettersThrough(last, shared), lettersThrough(next, shared)};
  const std::string surname = lettersThrough(last, shared);
  const Boundary bounds = boundaryOfIds(ids.first, ids.second);
  if (bounds.first == ids.first || bounds.second == ids.second) {
    const std::string either = surname + " (see your own timetable)";
    return {either, either};
  }
  return {fmt::format("{} (id up to {})", surname, bounds.first),
          fmt::format("{} (id from {})", surname, bounds.second)};
}

}  // namespace finals
