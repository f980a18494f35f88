#include "search/greedy.hpp"

#include <algorithm>
#include <numeric>

#include "search/landscape.hpp"

namespace finals {
namespace {

template <typename Pair>
ExamLists<const Pair*> byExam(int exams, const std::vector<Pair>& pairs) {
  return ExamLists<const Pair*>(exams, [&](auto add) {
    for (const Pair& pair : pairs) {
      add(pair.first, &pair);
      add(pair.second, &pair);
    }
  });
}

class Greedy {
 public:
  Greedy(const Placement& placement, Schedule& schedule)
      : placement_(placement),
        schedule_(schedule),
        edges_(byExam(placement.exams, placement.edges)),
        links_(byExam(placement.exams, placement.links)),
        seats_(placement.slots),
        used_(placement.slots) {
    for (const ExamId exam : placement.examIds()) {
      if (schedule[exam] != kNoSlot) occupy(exam);
    }
  }

  void place(ExamId exam) {
    std::vector<Rank> ranks(placement_.slots);
    addOwnLimits(exam, ranks);
    addPairs(exam, ranks);
    const std::vector<SlotId> allowed = placement_.allowedSlots(exam);
    schedule_[exam] = *std::min_element(allowed.begin(), allowed.end(),
                                        [&](SlotId a, SlotId b) { return ranks[a] < ranks[b]; });
    occupy(exam);
  }

 private:
  void occupy(ExamId exam) {
    seats_[schedule_[exam]] += placement_.sizes[exam];
    used_[schedule_[exam]] = true;
  }

  void addOwnLimits(ExamId exam, std::vector<Rank>& ranks) const {
    const bool full = std::count(used_.begin(), used_.end(), true) >= placement_.maxUsedSlots;
    for (const SlotId slot : placement_.slotIds()) {
      ranks[slot] = {.broken = full && !used_[slot] ? Placement::kClosed : 0,
                     .cost = placement_.slotCost[exam][slot]};
    }
    for (const SeatCap& cap : placement_.seatCaps) {
      const std::int64_t excess =
          std::accumulate(&seats_[cap.first], &seats_[cap.last] + 1, placement_.sizes[exam] - cap.seats);
      for (int slot = cap.first; slot <= cap.last && excess > 0; ++slot) {
        ++ranks[slot].broken;
        ranks[slot].excessSeats += excess;
      }
    }
  }

  void addPairs(ExamId exam, std::vector<Rank>& ranks) const {
    for (const Edge* edge : edges_[exam]) {
      const SlotId other = schedule_[edge->first == exam ? edge->second : edge->first];
      if (other == kNoSlot) continue;
      for (const SlotId slot : placement_.slotIds())
        ranks[slot].cost += edge->students * placement_.pairCost[other][slot];
      ranks[other].cost += edge->clash;
      ranks[other].broken += edge->rules;
      ranks[other].forbiddenConflicts += placement_.forbidConflicts ? edge->students : 0;
    }
    for (const Link* link : links_[exam]) {
      const SlotId other = schedule_[link->first == exam ? link->second : link->first];
      if (other == kNoSlot) continue;
      const Grid<std::uint8_t>& broken = placement_.linkTables[link->table];
      for (const SlotId slot : placement_.slotIds()) {
        if ((link->first == exam ? broken[slot][other] : broken[other][slot]) == 0) continue;
        ranks[slot].cost += link->weight.value_or(0);
        ranks[slot].broken += link->weight ? 0 : 1;
      }
    }
  }

  const Placement& placement_;
  Schedule& schedule_;
  ExamLists<const Edge*> edges_;
  ExamLists<const Link*> links_;
  std::vector<std::int64_t> seats_;
  std::vector<bool> used_;
};

}  // namespace

Schedule completeGreedily(const Placement& placement, Schedule schedule) {
  std::vector<ExamId> waiting;
  for (const ExamId exam : placement.examIds()) {
    if (schedule[exam] == kNoSlot) waiting.push_back(exam);
  }
  std::stable_sort(waiting.begin(), waiting.end(),
                   [&](ExamId a, ExamId b) { return placement.sizes[a] > placement.sizes[b]; });
  Greedy greedy(placement, schedule);
  for (const ExamId exam : waiting) greedy.place(exam);
  return schedule;
}

}  // namespace finals
