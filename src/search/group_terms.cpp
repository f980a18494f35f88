#include "search/group_terms.hpp"

namespace finals {

GroupTerms::GroupTerms(const Landscape& landscape, const SlotArray& slots)
    : landscape_(&landscape), blame_(landscape.exams), rosterEnergies_(landscape.placement.rosters.size()) {
  for (const auto& [first, second, third, students] : landscape.placement.triplets) {
    const std::int64_t energy =
        std::int64_t{students} *
        landscape.tripletEnergy[slots[first] * landscape.slots + slots[second]][slots[third]];
    for (const ExamId exam : {first, second, third}) blame_[exam] += energy;
    total_ += energy;
  }
  for (int roster = 0; roster < std::ssize(rosterEnergies_); ++roster) {
    blameRoster(roster, rosterEnergy(roster, slots, ExamId{-1}, kNoSlot));
  }
}

std::int64_t GroupTerms::rosterEnergy(int roster, const SlotArray& slots, ExamId moved, SlotId to) const {
  const Placement& placement = landscape_->placement;
  const auto slotOf = [&](ExamId exam) { return exam == moved ? to : SlotId{slots[exam]}; };
  const Cost cost = placement.costOf(placement.rosters[roster], slotOf, scratch_);
  return cost == 0 ? 0 : landscape_->toEnergy(cost);
}

void GroupTerms::blameRoster(int roster, std::int64_t energy) {
  const std::int64_t change = energy - rosterEnergies_[roster];
  if (change == 0) return;
  rosterEnergies_[roster] = energy;
  total_ += change;
  for (const Sitting& sitting : landscape_->placement.rosters[roster].sittings)
    blame_[sitting.exam] += change;
}

std::int64_t GroupTerms::delta(ExamId exam, SlotId to, const SlotArray& slots, bool& matters) const {
  std::int64_t change = 0;
  if (const auto triplets = landscape_->triplets[exam]; !triplets.empty()) {
    const std::size_t width = landscape_->slots;
    const Energy* before = landscape_->tripletEnergy[slots[exam] * width];
    const Energy* after = landscape_->tripletEnergy[to * width];
    Energy any = 0;
    for (const Companions& triplet : triplets) {
      const std::size_t cell = slots[triplet.first] * width + slots[triplet.second];
      const Energy step = after[cell] - before[cell];
      change += std::int64_t{step} * triplet.students;
      any |= step;
    }
    matters = matters || any != 0;
  }
  for (const int roster : landscape_->rosters[exam]) {
    const std::int64_t step =
        rosterEnergy(roster, slots, exam, to) - rosterEnergy(roster, slots, exam, SlotId{slots[exam]});
    change += step;
    matters = matters || step != 0;
  }
  return change;
}

void GroupTerms::apply(ExamId exam, SlotId to, const SlotArray& slots) {
  if (const auto triplets = landscape_->triplets[exam]; !triplets.empty()) {
    const std::size_t width = landscape_->slots;
    const Energy* before = landscape_->tripletEnergy[slots[exam] * width];
    const Energy* after = landscape_->tripletEnergy[to * width];
    for (const Companions& triplet : triplets) {
      const std::size_t cell = slots[triplet.first] * width + slots[triplet.second];
      if (after[cell] == before[cell]) continue;
      const std::int64_t change = std::int64_t{after[cell] - before[cell]} * triplet.students;
      blame_[exam] += change;
      blame_[triplet.first] += change;
      blame_[triplet.second] += change;
      total_ += change;
    }
  }
  for (const int roster : landscape_->rosters[exam])
    blameRoster(roster, rosterEnergy(roster, slots, exam, to));
}

}  // namespace finals
