#pragma once

#include <array>

#include "search/state/group_energy.hpp"
#include "search/state/penalty.hpp"

namespace finals {

/// The energy of links and seat caps. Each has a penalty of its own.
class RuleEnergy {
 public:
  RuleEnergy(const Landscape& landscape, const SlotArray& slots, PenaltyMode mode);

  bool any() const { return any_; }
  bool hasSeatCaps() const { return !room_.empty(); }
  /// The most that moving the exam can save.
  std::int64_t relief(ExamId exam, const SlotArray& slots) const;

  std::int64_t linkDelta(ExamId exam, SlotId to, const SlotArray& slots) const;
  /// Moves seats between slots, and returns the change in energy.
  std::int64_t moveSeats(int seats, SlotId from, SlotId to);
  /// What moveSeats would return.
  std::int64_t seatDelta(int seats, SlotId from, SlotId to) const;

  struct Tally {
    /// Penalties, and the part of the full prices that they do not yet cover.
    std::int64_t energy = 0;
    std::int64_t unpaid = 0;
    std::int64_t broken = 0;
    std::int64_t excessSeats = 0;
  };
  Tally tally(const SlotArray& slots) const;
  void reweight(const Reweighting& reweighting, const SlotArray& slots);
  /// One step of SeatPricing::floating. `progress` runs from 0 to 1.
  void floatSeatPrices(double temperature, double progress);

 private:
  bool isBroken(int link, const SlotArray& slots) const;
  std::int64_t fullPrice(int link) const;
  std::int64_t lowestPrice(int link) const;
  std::int64_t capEnergy(int cap, std::int64_t room) const;
  std::int64_t capDelta(int cap, std::int64_t seats) const;

  const Landscape* landscape_;
  bool any_;
  PenaltyMode mode_;
  std::vector<std::int64_t> linkPrices_;
  /// By cap: the seats left, and the penalty for each seat too many.
  std::vector<std::int64_t> room_;
  std::vector<double> seatPrices_;
  bool floating_ = false;
  /// By slot: the caps on it and on its day, or -1.
  std::vector<std::array<int, 2>> capsOf_;
};

}  // namespace finals
