#include "search/start/open_slots.hpp"

#include <algorithm>

namespace finals {

std::vector<SlotId> preferredSlots(const CostTables& tables, Random& random) {
  std::vector<std::vector<SlotId>> uncovered;
  std::vector<double> demand(tables.slots);
  for (const ExamId exam : tables.examIds()) {
    uncovered.push_back(tables.allowedSlots(exam));
    for (const SlotId slot : uncovered.back())
      demand[slot] += 1.0 / static_cast<double>(uncovered.back().size());
  }
  std::vector<SlotId> order;
  for (const SlotId slot : tables.slotIds()) {
    if (demand[slot] > 0) order.push_back(slot);
  }
  random.shuffle(order);
  std::stable_sort(order.begin(), order.end(), [&](SlotId a, SlotId b) { return demand[a] > demand[b]; });

  // Greedy set cover, serving the exam with the fewest choices first.
  for (auto chosen = order.begin(); !uncovered.empty(); ++chosen) {
    std::vector<int> covers(tables.slots);
    for (const auto& allowed : uncovered) {
      for (const SlotId slot : allowed) ++covers[slot];
    }
    const auto tightest = std::min_element(uncovered.begin(), uncovered.end(),
                                           [](auto& a, auto& b) { return a.size() < b.size(); });
    for (const SlotId slot : *tightest) covers[slot] += tables.exams;
    const auto best =
        std::max_element(chosen, order.end(), [&](SlotId a, SlotId b) { return covers[a] < covers[b]; });
    std::rotate(chosen, best, best + 1);
    std::erase_if(uncovered,
                  [&](auto& allowed) { return std::binary_search(allowed.begin(), allowed.end(), *chosen); });
  }
  return order;
}

std::optional<CostTables> withSpreadSlots(const CostTables& tables) {
  std::vector<SlotId> unused;
  for (const SlotId slot : tables.slotIds()) {
    if (tables.slotRules[0][slot] < kClosed) unused.push_back(slot);
  }
  if (std::ssize(unused) <= tables.maxUsedSlots) return {};
  std::vector<Cost> beside(tables.slots);
  int free = 0;
  for (int opened = 0; opened < tables.maxUsedSlots; ++opened) {
    const auto cheapest = std::min_element(unused.begin(), unused.end(),
                                           [&](SlotId a, SlotId b) { return beside[a] < beside[b]; });
    free += beside[*cheapest] == 0 ? 1 : 0;
    for (const SlotId slot : tables.slotIds()) beside[slot] += tables.pairCost[*cheapest][slot];
    unused.erase(cheapest);
  }
  if (2 * free <= tables.maxUsedSlots || tables.pairCost == Grid<Cost>(tables.slots, tables.slots)) return {};
  CostTables spread = tables;
  for (const ExamId exam : tables.examIds()) {
    for (const SlotId slot : unused) spread.slotRules[exam][slot] += kClosed;
  }
  return spread;
}

Timetable randomTimetable(const CostTables& tables, const std::vector<SlotId>& preferred, Random& random) {
  std::vector<int> place(tables.slots);
  for (int index = 0; index < std::ssize(preferred); ++index) place[preferred[index]] = index;
  Timetable timetable;
  for (const ExamId exam : tables.examIds()) {
    std::vector<SlotId> allowed = tables.allowedSlots(exam);
    const SlotId best = *std::min_element(allowed.begin(), allowed.end(),
                                          [&](SlotId a, SlotId b) { return place[a] < place[b]; });
    std::erase_if(allowed, [&](SlotId slot) { return slot != best && place[slot] >= tables.maxUsedSlots; });
    timetable.slots.push_back(random.pick(allowed));
  }
  return timetable;
}

}  // namespace finals
