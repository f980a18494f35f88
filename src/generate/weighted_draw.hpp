#pragma once

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "model/basics/random.hpp"

namespace finals {

/// Draws an index with a chance in proportion to its weight. At least one weight is above zero.
class WeightedDraw {
 public:
  explicit WeightedDraw(std::vector<double> weights) : sums_(std::move(weights)) {
    std::partial_sum(sums_.begin(), sums_.end(), sums_.begin());
  }

  int operator()(Random& random) const {
    const auto drawn = std::upper_bound(sums_.begin(), sums_.end() - 1, random.fraction() * sums_.back());
    return static_cast<int>(drawn - sums_.begin());
  }

 private:
  std::vector<double> sums_;
};

}  // namespace finals
