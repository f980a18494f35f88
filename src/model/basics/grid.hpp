#pragma once

#include <vector>

namespace finals {

/// A value for each pair of indexes.
template <typename T>
class Grid {
 public:
  Grid() = default;
  Grid(int rows, int columns) : columns_(columns), values_(static_cast<std::size_t>(rows) * columns) {}

  T* operator[](std::size_t row) { return values_.data() + row * columns_; }
  const T* operator[](std::size_t row) const { return values_.data() + row * columns_; }
  const std::vector<T>& values() const { return values_; }
  bool empty() const { return values_.empty(); }
  bool operator==(const Grid&) const = default;

 private:
  int columns_ = 0;
  std::vector<T> values_;
};

}  // namespace finals
