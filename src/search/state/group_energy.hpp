#pragma once

#include "search/cost/landscape.hpp"

namespace finals {

/// The slot of each exam, narrow so that it stays in the fastest cache.
using SlotArray = std::vector<std::uint8_t>;

/// The energy of triplets and cohorts. Few of them cost anything at one time, so no table is kept: they
/// are counted only for moves that the pair costs have not already ruled out.
class GroupEnergy {
 public:
  GroupEnergy(const Landscape& landscape, const SlotArray& slots);

  /// What the exam's groups cost now, and so the most that moving it can save.
  std::int64_t relief(ExamId exam) const { return blame_[exam]; }
  std::int64_t total() const { return total_; }

  /// The change if the exam moved. Sets `matters` if any group costs something before or after.
  std::int64_t delta(ExamId exam, SlotId to, const SlotArray& slots, bool& matters) const;
  /// Call it before the exam's slot changes in `slots`.
  void apply(ExamId exam, SlotId to, const SlotArray& slots);

 private:
  std::int64_t cohortEnergy(int cohort, const SlotArray& slots, ExamId moved, SlotId to) const;
  void blameCohort(int cohort, std::int64_t energy);

  const Landscape* landscape_;
  std::vector<std::int64_t> blame_;
  std::vector<std::int64_t> cohortEnergies_;
  std::int64_t total_ = 0;
  mutable std::vector<Appointment> scratch_;
};

}  // namespace finals
