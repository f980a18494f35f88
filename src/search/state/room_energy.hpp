#pragma once

#include "search/cost/landscape.hpp"
#include "search/rooms/seater.hpp"
#include "search/state/proposal.hpp"

namespace finals {

/// The energy of rooms: their costs, and a penalty in each slot for the students without a seat. They are
/// priced last, for the few moves that all else has let through.
class RoomEnergy {
 public:
  RoomEnergy(const Landscape& landscape, const Timetable& start);

  const RoomPlan& plan() const { return plan_; }
  std::int64_t energy() const;
  Rank rank() const { return {.broken = plan_.unseated(), .cost = plan_.cost()}; }
  /// About the most that moving the exam can save.
  std::int64_t relief(ExamId exam) const;

  /// Finds rooms for the proposal, notes them in it, and returns the change. Leaves the plan as it was.
  std::int64_t price(Proposal& proposal);
  void apply(const Proposal& proposal);
  /// One step of LoadPricing::floating. `progress` runs from 0 to 1.
  void floatPrices(double temperature, double progress);

 private:
  void relocate(const Proposal& proposal, Random& random);
  /// Seats the party, and then tries once to do better by pushing others aside.
  void enter(PartyId party, SlotId slot, Random& random);
  void claim(PartyId party, SlotId slot, RoomId room, Random& random);
  void repack(const Reseating& reseating, SlotId slot, Random& random);
  /// Gives a party that lacks seats the chance of those that have come free.
  void retryWanting(SlotId slot, Random& random);

  const Landscape* landscape_;
  RoomPlan plan_;
  Seater seater_;
  /// By slot.
  std::vector<double> prices_;
  bool floating_ = false;
  std::vector<PartyId> lifted_;
  std::vector<std::pair<PartyId, SlotId>> entering_;
};

}  // namespace finals
