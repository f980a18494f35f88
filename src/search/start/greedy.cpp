#include "search/start/greedy.hpp"

#include <algorithm>
#include <numeric>

#include "search/cost/landscape.hpp"
#include "search/cost/loads.hpp"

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
        loads_(tables) {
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
  void occupy(ExamId exam) { loads_.add(exam, timetable_[exam]); }

  void addOwnLimits(ExamId exam, std::vector<Rank>& ranks) {
    for (const SlotId slot : tables_.slotIds()) {
      ranks[slot] = tables_.priceOf(exam, slot);
      ranks[slot].add(loads_.rank(slot), -1);
      loads_.add(exam, slot);
      ranks[slot].add(loads_.rank(slot));
      loads_.add(exam, slot, -1);
    }
  }

  void addPairs(ExamId exam, std::vector<Rank>& ranks) const {
    for (const Edge* edge : edges_[exam]) {
      const SlotId other = timetable_[edge->first == exam ? edge->second : edge->first];
      if (other == kNoSlot) continue;
      for (const SlotId slot : tables_.slotIds())
        ranks[slot].cost += edge->students * tables_.pairCost[other][slot];
      ranks[other].add(tables_.priceOf(*edge));
    }
    for (const Link* link : links_[exam]) {
      const SlotId other = timetable_[link->first == exam ? link->second : link->first];
      if (other == kNoSlot) continue;
      for (const SlotId slot : tables_.slotIds())
        ranks[slot].add(tables_.priceOf(*link), link->first == exam ? tables_.breachOf(*link, slot, other)
                                                                    : tables_.breachOf(*link, other, slot));
    }
  }

  const CostTables& tables_;
  Timetable& timetable_;
  ExamLists<const Edge*> edges_;
  ExamLists<const Link*> links_;
  Loads loads_;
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
