#pragma once

#include <algorithm>
#include <span>
#include <vector>

namespace finals {

/// The values with this key, of those sorted by it. std::ranges::equal_range does not compile with clang 14.
template <typename Value, typename Key, typename KeyOf>
std::span<Value> runOf(std::span<Value> sorted, Key key, KeyOf keyOf) {
  return {std::ranges::lower_bound(sorted, key, {}, keyOf), std::ranges::upper_bound(sorted, key, {}, keyOf)};
}

/// Sorts them, and keeps each once.
template <typename T>
void sortOnce(std::vector<T>& values) {
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

}  // namespace finals
