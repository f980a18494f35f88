#include "read/text/name_index.hpp"

#include "read/text/text.hpp"

namespace finals {
namespace {

std::string looseKey(std::string_view name) {
  std::string folded = foldName(name);
  // A number that has been through a program that knows only fractions.
  if (folded.ends_with(".0") && allDigits(folded.substr(0, folded.size() - 2)))
    folded.resize(folded.size() - 2);
  std::string key;
  bool inNumber = false;
  for (std::size_t i = 0; i < folded.size(); ++i) {
    const char byte = folded[i];
    if (byte == '0' && !inNumber && isDigit(folded[i + 1])) continue;
    if (isDigit(byte) && !inNumber) key += ' ';
    inNumber = isDigit(byte);
    if (inNumber || isLetter(byte) || (byte & 0x80) != 0 || byte == '+' || byte == '#') key += byte;
  }
  return key;
}

}  // namespace

NameIndex::NameIndex(std::vector<std::string> names) : names_(std::move(names)) {
  for (int index = 0; index < std::ssize(names_); ++index) {
    exact_.emplace(foldName(names_[index]), index);
    const auto [entry, isNew] = loose_.emplace(looseKey(names_[index]), index);
    if (isNew) continue;
    if (lookalikes_.empty()) lookalikes_ = {names_[entry->second], names_[index]};
    entry->second = -1;
  }
}

std::optional<int> NameIndex::find(std::string_view name) const {
  if (const auto entry = exact_.find(foldName(name)); entry != exact_.end()) return entry->second;
  if (const auto entry = loose_.find(looseKey(name)); entry != loose_.end() && entry->second >= 0)
    return entry->second;
  return {};
}

}  // namespace finals
