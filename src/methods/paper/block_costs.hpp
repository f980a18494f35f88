#pragma once

#include <array>

#include "search/cost/cost_tables.hpp"

namespace finals {

/// The costs of a sequencing stage that lie within four slots in a row, by block. One more block than the
/// cost tables has stands for an empty slot.
class BlockCosts {
 public:
  explicit BlockCosts(const CostTables& tables);

  /// What a student pays in a slot and some of the three before it. 0 where those lie before the first.
  struct Prices {
    /// With the slot 1, 2 and 3 before.
    std::array<Cost, 3> pair{};
    /// With the slots 1 and 2 before, 1 and 3 before, and 2 and 3 before.
    std::array<Cost, 3> triplet{};
  };

  const int* pairsOf(int block) const { return pairs_[block]; }
  const int* tripletsOf(int first, int second) const { return triplets_[first * width + second]; }
  /// Whether `block` may take the slot.
  bool allows(int block, int slot) const { return allowed_[slot][block] != 0; }
  /// What `next` adds in `slot`, after the blocks `third`, `second` and `last`.
  Cost step(int slot, int third, int second, int last, int next) const {
    const Prices& price = prices[slot];
    return own[slot][next] + price.pair[0] * pairsOf(last)[next] + price.pair[1] * pairsOf(second)[next] +
           price.pair[2] * pairsOf(third)[next] + price.triplet[0] * tripletsOf(second, last)[next] +
           price.triplet[1] * tripletsOf(third, last)[next] +
           price.triplet[2] * tripletsOf(third, second)[next];
  }

  /// The number of the empty block, which is that of the real ones.
  int empty;
  int width;
  int slots;
  std::vector<Prices> prices;
  /// By slot and block.
  Grid<Cost> own;

 private:
  Grid<int> pairs_;
  Grid<int> triplets_;
  Grid<std::uint8_t> allowed_;
};

/// Whether some three slots that are further apart than that cost something.
bool hasWideTriplets(const CostTables& tables);

}  // namespace finals
