#pragma once

#include "methods/paper/block_costs.hpp"
#include "model/basics/budget.hpp"

namespace finals {

/// The cheapest way to fill the slots where a block may come again once it is four slots back. Each use
/// of a block pays a toll, and all tolls are paid back once. A true order uses each block once, so for any
/// tolls this is a lower bound. Subgradient steps look for the tolls that make it highest.
class SequencingBound {
 public:
  /// `known` is the cost of some order.
  SequencingBound(const BlockCosts& costs, Cost known, Budget budget);

  Cost value() const { return value_; }
  Cost toll(int block) const { return tolls_[block]; }
  /// With tolls, from `slot` to the end, after these three blocks.
  Cost rest(int slot, int third, int second, int last) const {
    return rest_[slot][(third * width_ + second) * width_ + last];
  }

  static constexpr Cost kUnreachable = Cost{1} << 60;

 private:
  /// Fills `rest_` for the present tolls, and returns the bound.
  Cost fill(Budget& budget);
  void fillSlot(int slot);
  /// How often the cheapest way uses each block.
  std::vector<int> uses() const;

  const BlockCosts& costs_;
  int width_;
  std::vector<Cost> tolls_;
  Grid<Cost> rest_;
  Cost value_ = 0;
};

}  // namespace finals
