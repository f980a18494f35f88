#include "search/start/greedy.hpp"

#include <algorithm>
#include <numeric>

#include "search/cost/landscape.hpp"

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
  Greedy(const CostTables& tables, Timetable& timetable)
      : tables_(tables),
        timetable_(timetable),
        edges_(byExam(tables.exams, tables.edges)),
        links_(byExam(tables.exams, tables.links)),
        seats_(tables.slots),
        used_(tables.slots) {
    for (const ExamId exam : tables.examIds()) {
      if (timetable[exam] != kNoSlot) occupy(exam);
    }
  }

  void place(ExamId exam) {
    std::vector<Rank> ranks(tables_.slots);
    addOwnLimits(exam, ranks);
    addPairs(exam, ranks);
    const std::vector<SlotId> allowed = tables_.allowedSlots(exam);
    timetable_[exam] = *std::min_element(allowed.begin(), allowed.end(),
                                         [&](SlotId a, SlotId b) { return ranks[a] < ranks[b]; });
    occupy(exam);
  }

 private:
  void occupy(ExamId exam) {
    seats_[timetable_[exam]] += tables_.sizes[exam];
    used_[timetable_[exam]] = true;
  }

  void addOwnLimits(ExamId exam, std::vector<Rank>& ranks) const {
    const bool full = std::count(used_.begin(), used_.end(), true) >= tables_.maxUsedSlots;
    for (const SlotId slot : tables_.slotIds()) {
      ranks[slot] = {.broken = full && !used_[slot] ? CostTables::kClosed : 0,
                     .cost = tables_.slotCost[exam][slot]};
    }
    for (const SeatCap& cap : tables_.seatCaps) {
      const std::int64_t excess =
          std::accumulate(&seats_[cap.first], &seats_[cap.last] + 1, tables_.sizes[exam] - cap.seats);
      for (int slot = cap.first; slot <= cap.last && excess > 0; ++slot) {
        ++ranks[slot].broken;
        ranks[slot].excessSeats += excess;
      }
    }
  }

  void addPairs(ExamId exam, std::vector<Rank>& ranks) const {
    for (const Edge* edge : edges_[exam]) {
      const SlotId other = timetable_[edge->first == exam ? edge->second : edge->first];
      if (other == kNoSlot) continue;
      for (const SlotId slot : tables_.slotIds())
        ranks[slot].cost += edge->students * tables_.pairCost[other][slot];
      ranks[other].cost += edge->clash;
      ranks[other].broken += edge->rules;
      ranks[other].forbiddenConflicts += tables_.forbidConflicts ? edge->students : 0;
    }
    for (const Link* link : links_[exam]) {
      const SlotId other = timetable_[link->first == exam ? link->second : link->first];
      if (other == kNoSlot) continue;
      const Grid<std::uint8_t>& broken = tables_.linkTables[link->table];
      for (const SlotId slot : tables_.slotIds()) {
        if ((link->first == exam ? broken[slot][other] : broken[other][slot]) == 0) continue;
        ranks[slot].cost += link->weight.value_or(0);
        ranks[slot].broken += link->weight ? 0 : 1;
      }
    }
  }

  const CostTables& tables_;
  Timetable& timetable_;
  ExamLists<const Edge*> edges_;
  ExamLists<const Link*> links_;
  std::vector<std::int64_t> seats_;
  std::vector<bool> used_;
};

}  // namespace

Timetable completeGreedily(const CostTables& tables, Timetable timetable) {
  std::vector<ExamId> waiting;
  for (const ExamId exam : tables.examIds()) {
    if (timetable[exam] == kNoSlot) waiting.push_back(exam);
  }
  std::stable_sort(waiting.begin(), waiting.end(),
                   [&](ExamId a, ExamId b) { return tables.sizes[a] > tables.sizes[b]; });
  Greedy greedy(tables, timetable);
  for (const ExamId exam : waiting) greedy.place(exam);
  return timetable;
}

}  // namespace finals
