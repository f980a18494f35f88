#pragma once

#include <numeric>

#include "search/cost/cost_tables.hpp"

namespace finals {

/// What the exams placed so far take of the limits on loads and on used slots.
class Loads {
 public:
  explicit Loads(const CostTables& tables)
      : tables_(tables), sizes_(1 + tables.otherSizes.size(), tables.slots), exams_(tables.slots) {}

  /// -1 times takes it out again.
  void add(ExamId exam, SlotId slot, int times = 1) {
    for (int measure = 0; measure <= std::ssize(tables_.otherSizes); ++measure)
      sizes_[measure][slot] += std::int64_t{times} * tables_.sizesBy(measure)[exam];
    used_ -= exams_[slot] > 0 ? 1 : 0;
    exams_[slot] += times;
    used_ += exams_[slot] > 0 ? 1 : 0;
  }

  /// Negative where there is some to spare.
  std::int64_t excessOver(const LoadLimit& limit) const {
    const std::int64_t* sizes = sizes_[limit.measure];
    return std::accumulate(sizes + limit.first, sizes + limit.last + 1, -limit.capacity);
  }

  /// What they break, of all limits or of those on one slot.
  Rank rank(SlotId slot = kNoSlot) const {
    Rank result{.broken = std::int64_t{kClosed} * std::max(0, used_ - tables_.maxUsedSlots)};
    for (const LoadLimit& limit : tables_.limits) {
      if (slot != kNoSlot && (slot < limit.first || slot > limit.last)) continue;
      const std::int64_t excess = excessOver(limit);
      if (excess > 0) result.add({.broken = excess, .cost = limit.crowdingCost(excess)});
    }
    return result;
  }

 private:
  const CostTables& tables_;
  /// By measure and slot.
  Grid<std::int64_t> sizes_;
  std::vector<int> exams_;
  int used_ = 0;
};

}  // namespace finals
