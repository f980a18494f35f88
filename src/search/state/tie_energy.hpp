#pragma once

#include "search/state/group_energy.hpp"
#include "search/state/proposal.hpp"

namespace finals {

/// The penalties of the landscape's ties, and their part of the exam-by-slot table.
class TieEnergy {
 public:
  TieEnergy(const Landscape& landscape, PenaltyMode mode);

  bool any() const { return !penalties_.empty(); }
  /// Adds to the other exams' rows what they pay with this one in the slot, so many times.
  void addTo(Grid<Energy>& table, ExamId exam, SlotId slot, int times) const;
  /// What the proposal's delta lacks. Leaves `slots` as they were.
  std::int64_t correction(const Proposal& proposal, SlotArray& slots) const;

  /// Finds the broken ones. Each has an exam among `suspects`, which is a set.
  void findBroken(const Word* suspects, const SlotArray& slots);
  /// Indexes into the tables' links.
  const std::vector<int>& broken() const { return broken_; }
  Energy penalty(int link) const { return penalties_[link]; }
  /// Raises the penalties of the broken ones, and lowers the others. Returns the change in energy.
  std::int64_t reweight(const Reweighting& reweighting, const SlotArray& slots, Grid<Energy>& table);

 private:
  /// With the tie's own exam in one slot, and the other in another.
  int breachOf(const Landscape::Tie& tie, int own, int other) const;
  int breachOf(int link, const SlotArray& slots) const;
  std::int64_t setPenalty(int link, std::int64_t penalty, const SlotArray& slots, Grid<Energy>& table);

  const Landscape* landscape_;
  std::vector<Energy> penalties_;
  std::vector<int> broken_;
  /// Those whose penalty is above its lowest.
  std::vector<int> raised_;
};

}  // namespace finals
