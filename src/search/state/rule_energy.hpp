#pragma once

#include <array>

#include "search/state/group_energy.hpp"
#include "search/state/penalty.hpp"

namespace finals {

/// The energy of load limits, and of the links that are not in the table. Each has a penalty of its own.
class RuleEnergy {
 public:
  RuleEnergy(const Landscape& landscape, const SlotArray& slots, PenaltyMode mode);

  bool any() const { return any_; }
  bool hasLimits() const { return !spare_.empty(); }

  /// The most that moving the exam can save.
  std::int64_t relief(ExamId exam, const SlotArray& slots) const;
  std::int64_t linkDelta(ExamId exam, SlotId to, const SlotArray& slots) const;
  /// Moves the exam's load between slots, and returns the change in energy.
  std::int64_t moveLoad(ExamId exam, SlotId from, SlotId to);
  /// What moveLoad would return.
  std::int64_t loadDelta(ExamId exam, SlotId from, SlotId to) const;

  struct Tally {
    /// The penalties.
    std::int64_t energy = 0;
    /// The same faults at their true prices.
    Rank rank;
  };
  Tally tally(const SlotArray& slots) const;

  void reweight(const Reweighting& reweighting, const SlotArray& slots);
  /// One step of LoadPricing::floating. `progress` runs from 0 to 1.
  void floatLoadPrices(double temperature, double progress);

 private:
  int breachOf(int link, const SlotArray& slots) const;
  std::int64_t fullPrice(int link) const;
  std::int64_t lowestPrice(int link) const;
  std::int64_t limitEnergy(int limit, std::int64_t spare) const;
  std::int64_t limitDelta(int limit, std::int64_t size) const;

  const Landscape* landscape_;
  PenaltyMode mode_;
  /// Indexes into the tables' links, and by such an index the penalty.
  std::vector<int> links_;
  std::vector<std::int64_t> linkPrices_;
  bool any_ = false;
  /// By limit: the capacity left, and the penalty for each unit too many.
  std::vector<std::int64_t> spare_;
  std::vector<double> loadPrices_;

  bool floating_ = false;
  /// Limits of one measure that have no slot in common.
  struct Layer {
    /// By exam.
    const int* sizes;
    /// By slot, or -1.
    std::vector<int> limitOn;
  };
  std::vector<Layer> layers_;
};

}  // namespace finals
