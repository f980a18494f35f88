#include "search/state/group_energy.hpp"

namespace finals {

GroupEnergy::GroupEnergy(const Landscape& landscape, const SlotArray& slots)
    : landscape_(&landscape), blame_(landscape.exams), cohortEnergies_(landscape.tables.cohorts.size()) {
  for (const auto& [first, second, third, students] : landscape.tables.triplets) {
    const std::int64_t energy =
        std::int64_t{students} *
        landscape.tripletEnergy[slots[first] * landscape.slots + slots[second]][slots[third]];
    for (const ExamId exam : {first, second, third}) blame_[exam] += energy;
    total_ += energy;
  }
  for (int cohort = 0; cohort < std::ssize(cohortEnergies_); ++cohort) {
    blameCohort(cohort, cohortEnergy(cohort, slots, ExamId{-1}, kNoSlot));
  }
}

std::int64_t GroupEnergy::cohortEnergy(int cohort, const SlotArray& slots, ExamId moved, SlotId to) const {
  const CostTables& tables = landscape_->tables;
  const auto slotOf = [&](ExamId exam) { return exam == moved ? to : SlotId{slots[exam]}; };
  const Cost cost = tables.costOf(tables.cohorts[cohort], slotOf, scratch_);
  return cost == 0 ? 0 : landscape_->toEnergy(cost);
}

void GroupEnergy::blameCohort(int cohort, std::int64_t energy) {
  const std::int64_t change = energy - cohortEnergies_[cohort];
  if (change == 0) return;
  cohortEnergies_[cohort] = energy;
  total_ += change;
  for (const Appointment& appointment : landscape_->tables.cohorts[cohort].appointments)
    blame_[appointment.exam] += change;
}

std::int64_t GroupEnergy::delta(ExamId exam, SlotId to, const SlotArray& slots, bool& matters) const {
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
  for (const int cohort : landscape_->cohorts[exam]) {
    const std::int64_t step =
        cohortEnergy(cohort, slots, exam, to) - cohortEnergy(cohort, slots, exam, SlotId{slots[exam]});
    change += step;
    matters = matters || step != 0;
  }
  return change;
}

void GroupEnergy::apply(ExamId exam, SlotId to, const SlotArray& slots) {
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
  for (const int cohort : landscape_->cohorts[exam])
    blameCohort(cohort, cohortEnergy(cohort, slots, exam, to));
}

}  // namespace finals
