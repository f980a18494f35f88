#include "read/text/person_names.hpp"

#include <algorithm>
#include <set>

#include "read/text/text.hpp"

namespace finals {
namespace {

std::vector<std::string> sortedNameWords(std::string_view name) {
  static const std::set<std::string> titles{"dr", "prof", "professor", "mr", "mrs", "ms", "mx", "phd"};
  std::vector<std::string> words = splitAtAny(foldName(name), " ,.");
  std::erase_if(words, [](const std::string& word) { return titles.contains(word); });
  std::ranges::sort(words);
  return words;
}

}  // namespace

PersonNames::PersonNames(std::vector<std::string> names) : index_(std::move(names)) {
  for (int person = 0; person < std::ssize(index_.names()); ++person) {
    const auto [entry, isNew] = byWords_.emplace(sortedNameWords(index_.names()[person]), person);
    if (!isNew) entry->second.reset();
  }
}

std::optional<int> PersonNames::find(std::string_view name) const {
  if (const std::optional<int> person = index_.find(name)) return person;
  const auto entry = byWords_.find(sortedNameWords(name));
  return entry == byWords_.end() ? std::nullopt : entry->second;
}

std::string PersonNames::nearestTo(std::string_view name) const {
  const std::vector<std::string> typed = sortedNameWords(name);
  const auto isTyped = [&](const std::string& word) {
    return word.size() > 2 && std::ranges::binary_search(typed, word);
  };
  std::vector<std::string> alike;
  for (const std::string& known : names()) {
    if (std::ranges::any_of(sortedNameWords(known), isTyped)) alike.push_back(known);
  }
  return nearest(name, alike.empty() ? names() : alike);
}

}  // namespace finals
