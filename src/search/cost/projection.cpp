#include "search/cost/projection.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <numeric>

namespace finals {
namespace {

bool tiesTogether(const Grid<std::uint8_t>& broken, int slots) {
  for (int first = 0; first < slots; ++first) {
    for (int second = 0; second < slots; ++second) {
      if ((broken[first][second] == 0) != (first == second)) return false;
    }
  }
  return true;
}

SlotId fixedSlot(const Timetable& fixed, ExamId exam) { return fixed.empty() ? kNoSlot : fixed[exam]; }

}  // namespace

Projection::Projection(std::vector<ExamId> target) : target_(std::move(target)) {
  for (const ExamId exam : target_) size_ = std::max(size_, exam + 1);
}

Projection Projection::keeping(const std::vector<ExamId>& kept, int examCount) {
  std::vector<ExamId> target(examCount, kLeftOut);
  for (const ExamId index : IdRange<ExamId>(kept.size())) target[kept[index]] = index;
  return Projection(std::move(target));
}

Projection Projection::keepingAll(int examCount) {
  std::vector<ExamId> target;
  for (const ExamId exam : IdRange<ExamId>(examCount)) target.push_back(exam);
  return Projection(std::move(target));
}

Projection Projection::joiningTied(const CostTables& tables, const Timetable& within) {
  std::vector<bool> ties;
  for (const auto& table : tables.linkTables) ties.push_back(tiesTogether(table, tables.slots));
  std::vector<int> parent(tables.exams);
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&](int exam) {
    while (parent[exam] != exam) exam = parent[exam] = parent[parent[exam]];
    return exam;
  };
  for (const Link& link : tables.links) {
    if (link.rules == 0 || !ties[link.table] ||
        fixedSlot(within, link.first) != fixedSlot(within, link.second))
      continue;
    const auto [low, high] = std::minmax({root(link.first), root(link.second)});
    parent[high] = low;
  }
  std::vector<ExamId> target(tables.exams);
  int count = 0;
  for (const ExamId exam : tables.examIds())
    target[exam] = root(exam) == exam ? ExamId{count++} : target[root(exam)];
  return Projection(std::move(target));
}

CostTables Projection::apply(const CostTables& whole, const Timetable& fixed) const {
  CostTables part(size_, whole.slots);
  part.forbidConflicts = whole.forbidConflicts;
  part.conflictsFirst = whole.conflictsFirst;
  part.pairCost = whole.pairCost;
  part.limits = whole.limits;
  part.otherSizes.assign(whole.otherSizes.size(), std::vector<int>(size_));
  part.overflowShare = whole.overflowShare;
  part.conflictCost = whole.conflictCost;
  part.relaxed = whole.relaxed;
  if (!whole.slotConflicts.empty()) part.slotConflicts = Grid<int>(size_, whole.slots);
  part.maxUsedSlots = whole.maxUsedSlots;
  part.slotsPerDay = whole.slotsPerDay;
  for (const ExamId exam : whole.examIds()) {
    const ExamId kept = target_[exam];
    if (kept == kLeftOut) {
      const SlotId slot = fixedSlot(fixed, exam);
      for (LoadLimit& limit : part.limits) {
        if (slot >= limit.first && slot <= limit.last)
          limit.capacity = std::max<std::int64_t>(0, limit.capacity - whole.sizesBy(limit.measure)[exam]);
      }
      continue;
    }
    part.sizes[kept] += whole.sizes[exam];
    for (std::size_t other = 0; other < whole.otherSizes.size(); ++other)
      part.otherSizes[other][kept] += whole.otherSizes[other][exam];
    for (const SlotId slot : whole.slotIds()) {
      part.slotCost[kept][slot] += whole.slotCost[exam][slot];
      part.slotRules[kept][slot] += whole.slotRules[exam][slot];
      if (!whole.slotConflicts.empty()) part.slotConflicts[kept][slot] += whole.slotConflicts[exam][slot];
    }
  }
  assert((!whole.rooms || std::ranges::count(target_, kLeftOut) == 0) && "rooms need every exam");
  part.rooms = whole.rooms;
  for (const ExamId exam : whole.seatingGroupExams)
    part.seatingGroupExams.push_back(exam < 0 ? exam : target_[exam]);
  addEdges(whole, fixed, part);
  addLinks(whole, fixed, part);
  addGroups(whole, part);
  return part;
}

void Projection::addEdges(const CostTables& whole, const Timetable& fixed, CostTables& part) const {
  for (const Edge& edge : whole.edges) {
    const ExamId first = target_[edge.first];
    const ExamId second = target_[edge.second];
    if (first != kLeftOut && second != kLeftOut) {
      if (first != second) part.edges.push_back({first, second, edge.students, edge.clash, edge.rules});
      continue;
    }
    const ExamId kept = std::max(first, second);
    const SlotId other = fixedSlot(fixed, first == kLeftOut ? edge.first : edge.second);
    if (kept == kLeftOut || other == kNoSlot) continue;
    assert(!whole.neverBuysConflicts() && "a slot's cost can hold only a conflict's price");
    for (const SlotId slot : whole.slotIds())
      part.slotCost[kept][slot] += edge.students * whole.pairCost[other][slot];
    part.slotCost[kept][other] += edge.clash;
    part.slotRules[kept][other] += edge.rules;
  }
  part.mergeEdges();
}

void Projection::addLinks(const CostTables& whole, const Timetable& fixed, CostTables& part) const {
  part.linkTables = whole.linkTables;
  for (const Link& link : whole.links) {
    const ExamId first = target_[link.first];
    const ExamId second = target_[link.second];
    if (first != kLeftOut && second != kLeftOut && first != second) {
      Link& copy = part.links.emplace_back(link);
      copy.first = first;
      copy.second = second;
      continue;
    }
    const ExamId kept = std::max(first, second);
    if (kept == kLeftOut) continue;
    for (const SlotId slot : whole.slotIds()) {
      const SlotId firstSlot = first == kept ? slot : fixedSlot(fixed, link.first);
      const SlotId secondSlot = second == kept ? slot : fixedSlot(fixed, link.second);
      if (firstSlot == kNoSlot || secondSlot == kNoSlot) continue;
      const int breach = whole.breachOf(link, firstSlot, secondSlot);
      part.slotCost[kept][slot] += breach * link.cost;
      part.slotRules[kept][slot] += breach * link.rules;
    }
  }
  part.mergeLinks();
}

void Projection::addGroups(const CostTables& whole, CostTables& part) const {
  part.tripletCost = whole.tripletCost;
  std::vector<std::pair<std::array<ExamId, 3>, int>> triplets;
  for (const auto& [first, second, third, students] : whole.triplets) {
    std::array kept{target_[first], target_[second], target_[third]};
    std::sort(kept.begin(), kept.end());
    if (kept[0] != kLeftOut && kept[0] != kept[1] && kept[1] != kept[2])
      triplets.emplace_back(kept, students);
  }
  if (!std::is_sorted(triplets.begin(), triplets.end())) std::sort(triplets.begin(), triplets.end());
  for (std::size_t i = 0; i < triplets.size(); ++i) {
    const auto& [kept, students] = triplets[i];
    if (i == 0 || kept != triplets[i - 1].first) part.triplets.push_back({kept[0], kept[1], kept[2], 0});
    part.triplets.back().students += students;
  }

  part.cohortCost = whole.cohortCost;
  for (Cohort cohort : whole.cohorts) {
    for (Appointment& appointment : cohort.appointments) appointment.exam = target_[appointment.exam];
    std::erase_if(cohort.appointments,
                  [](const Appointment& appointment) { return appointment.exam == kLeftOut; });
    if (cohort.appointments.size() > 1) part.cohorts.push_back(std::move(cohort));
  }
}

Timetable Projection::down(const Timetable& whole) const {
  Timetable part(size_);
  part.seatings = whole.seatings;
  for (std::size_t exam = 0; exam < target_.size(); ++exam) {
    if (target_[exam] != kLeftOut && whole[exam] != kNoSlot) part[target_[exam]] = whole[exam];
  }
  return part;
}

Timetable Projection::up(const Timetable& part, Timetable whole) const {
  whole.slots.resize(target_.size(), kNoSlot);
  whole.seatings = part.seatings;
  for (std::size_t exam = 0; exam < target_.size(); ++exam) {
    if (target_[exam] != kLeftOut) whole[exam] = part[target_[exam]];
  }
  return whole;
}

}  // namespace finals
