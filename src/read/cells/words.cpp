#include "read/cells/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <set>
#include <unordered_map>

#include "read/schema/languages.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

/// No part of a word is shorter, in bytes.
constexpr std::size_t kShortestPart = 3;

struct Lexicon {
  Lexicon() {
    for (const std::string& line : splitAtAny(languageFiles(), "\n")) {
      if (line.starts_with('#')) continue;
      const std::string_view name = *concepts.insert(line.substr(0, line.find(':'))).first;
      for (const std::string& word : splitAtAny(line.substr(name.size() + 1), " ")) add(word, name);
    }
  }

  void add(const std::string& word, std::string_view name) {
    const std::string letters = fmt::to_string(fmt::join(plainWords(word), ""));
    if (word.starts_with('*') && letters.size() >= kShortestPart) {
      partsByStart[letters.substr(0, kShortestPart)].emplace_back(letters, name);
      return;
    }
    cells.emplace(foldName(word), name);
    words.emplace(letters, name);
  }

  /// "digits" is in no file.
  std::set<std::string, std::less<>> concepts{"digits"};
  /// By a cell's folded text, and by a word's plain letters.
  std::unordered_multimap<std::string, std::string_view> cells;
  std::unordered_multimap<std::string, std::string_view> words;
  std::unordered_map<std::string, std::vector<std::pair<std::string, std::string_view>>> partsByStart;
};

const Lexicon& lexicon() {
  static const Lexicon known;
  return known;
}

bool isAnyOf(const std::vector<std::string_view>& own, std::span<const std::string_view> names) {
  return std::ranges::find_first_of(own, names) != own.end();
}

}  // namespace

bool isConcept(std::string_view name) { return lexicon().concepts.contains(name); }

bool means(std::string_view cell, std::string_view name) {
  assert(isConcept(name));
  constexpr std::size_t kLongestWord = 40;
  if (cell.size() > kLongestWord) return false;
  const auto isListed = [&](const std::string& text) {
    const auto [first, last] = lexicon().cells.equal_range(text);
    return std::any_of(first, last, [&](const auto& entry) { return entry.second == name; });
  };
  // Punctuation means nothing in "N/A" or "Web-Registered", but it does in a number.
  return isListed(foldName(cell)) || (std::ranges::none_of(cell, isDigit) && isListed(foldHeading(cell)));
}

Heading::Heading(std::string_view text) {
  const Lexicon& known = lexicon();
  std::string joined;
  std::vector<std::size_t> wordAt;
  for (std::string& letters : plainWords(text)) {
    joined += letters;
    wordAt.resize(joined.size(), words_.size());
    words_.push_back({std::move(letters), {}});
  }
  const auto mark = [&](std::size_t at, std::size_t length, std::string_view name) {
    for (std::size_t word = wordAt[at]; word <= wordAt[at + length - 1]; ++word)
      words_[word].concepts.push_back(name);
  };
  const auto lookUp = [&](std::size_t at, const std::string& letters) {
    const auto [first, last] = known.words.equal_range(letters);
    std::for_each(first, last, [&](const auto& entry) { mark(at, letters.size(), entry.second); });
  };
  std::size_t start = 0;
  for (Word& word : words_) {
    if (allDigits(word.letters)) word.concepts.emplace_back("digits");
    lookUp(start, word.letters);
    start += word.letters.size();
  }
  if (words_.size() > 1) lookUp(0, joined);
  for (std::size_t at = 0; at + kShortestPart <= joined.size(); ++at) {
    const auto parts = known.partsByStart.find(joined.substr(at, kShortestPart));
    if (parts == known.partsByStart.end()) continue;
    for (const auto& [part, name] : parts->second) {
      if (joined.compare(at, part.size(), part) == 0) mark(at, part.size(), name);
    }
  }
}

bool Heading::has(std::string_view name) const { return hasAny({name}); }

bool Heading::hasAny(Concepts names) const {
  assert(std::ranges::all_of(names, isConcept));
  return std::ranges::any_of(words_, [&](const Word& word) { return isAnyOf(word.concepts, names); });
}

bool Heading::speaksOnlyOf(std::span<const std::string_view> names) const {
  return std::ranges::all_of(words_, [&](const Word& word) { return isAnyOf(word.concepts, names); });
}

std::string Heading::without(Concepts names) const {
  std::string rest;
  for (const Word& word : words_) {
    if (!isAnyOf(word.concepts, names)) rest += word.letters;
  }
  return rest;
}

}  // namespace finals
