#include "read/text/numbering.hpp"

#include <algorithm>
#include <utility>

#include "read/text/text.hpp"

namespace finals {

int TextNumbers::operator()(std::string_view wanted) {
  if (2 * size() >= slots_.size()) grow();
  const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>()(wanted));
  for (std::size_t at = hash;; ++at) {
    Slot& slot = slots_[at & (slots_.size() - 1)];
    if (slot.number < 0) {
      slot = {hash, static_cast<int>(size())};
      texts_ += wanted;
      ends_.push_back(texts_.size());
    }
    if (slot.hash == hash && text(slot.number) == wanted) return slot.number;
  }
}

void TextNumbers::grow() {
  const std::vector<Slot> old =
      std::exchange(slots_, std::vector<Slot>(std::max<std::size_t>(16, 2 * slots_.size())));
  for (const Slot& slot : old) {
    if (slot.number < 0) continue;
    std::size_t at = slot.hash;
    while (slots_[at & (slots_.size() - 1)].number >= 0) ++at;
    slots_[at & (slots_.size() - 1)] = slot;
  }
}

int NameNumbers::operator()(std::string_view typed, int uses) {
  const std::size_t spelling = typed_(typed);
  if (spelling == spellings_.size()) spellings_.push_back({folded_(foldName(typed))});
  if (firsts_.size() < size()) firsts_.push_back(static_cast<int>(spelling));
  spellings_[spelling].uses += uses;
  return spellings_[spelling].number;
}

std::vector<std::string> NameNumbers::names() const {
  std::vector<std::string> result(size());
  std::vector<int> most(size());
  for (int spelling = 0; spelling < std::ssize(spellings_); ++spelling) {
    const auto [number, uses] = spellings_[spelling];
    std::string name = tidy(typed_.text(spelling));
    if (uses < most[number] || (uses == most[number] && name >= result[number])) continue;
    most[number] = uses;
    result[number] = std::move(name);
  }
  return result;
}

}  // namespace finals
