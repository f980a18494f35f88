#include "search/cost/cost_tables.hpp"

#include <algorithm>
#include <numeric>
#include <set>

namespace finals {

CostTables::CostTables(int examCount, int slotCount)
    : exams(examCount),
      slots(slotCount),
      sizes(examCount),
      slotCost(examCount, slotCount),
      slotRules(examCount, slotCount),
      pairCost(slotCount, slotCount),
      maxUsedSlots(slotCount) {}

std::vector<SlotId> CostTables::allowedSlots(ExamId exam) const {
  const int fewest = *std::min_element(slotRules[exam], slotRules[exam] + slots);
  std::vector<SlotId> allowed;
  for (const SlotId slot : slotIds()) {
    if (slotRules[exam][slot] == fewest) allowed.push_back(slot);
  }
  return allowed;
}

void CostTables::pin(ExamId exam, SlotId slot) {
  for (const SlotId other : slotIds()) slotRules[exam][other] = other == slot ? 0 : kClosed;
}

void CostTables::mergeEdges() {
  for (Edge& edge : edges) {
    if (edge.first > edge.second) std::swap(edge.first, edge.second);
  }
  const auto before = [](const Edge& a, const Edge& b) {
    return std::pair(a.first, a.second) < std::pair(b.first, b.second);
  };
  const auto unsorted = std::is_sorted_until(edges.begin(), edges.end(), before);
  std::sort(unsorted, edges.end(), before);
  std::inplace_merge(edges.begin(), unsorted, edges.end(), before);
  std::size_t kept = 0;
  for (const Edge& edge : edges) {
    if (kept == 0 || before(edges[kept - 1], edge)) {
      edges[kept++] = edge;
      continue;
    }
    edges[kept - 1].students += edge.students;
    edges[kept - 1].clash += edge.clash;
    edges[kept - 1].rules += edge.rules;
  }
  edges.resize(kept);
}

Rank CostTables::rank(const Timetable& timetable) const {
  Rank result;
  std::vector<std::int64_t> seats(slots);
  for (const ExamId exam : examIds()) {
    result.cost += slotCost[exam][timetable[exam]];
    result.broken += slotRules[exam][timetable[exam]];
    seats[timetable[exam]] += sizes[exam];
  }
  for (const Edge& edge : edges) {
    result.cost += edge.students * pairCost[timetable[edge.first]][timetable[edge.second]];
    if (timetable[edge.first] != timetable[edge.second]) continue;
    result.cost += edge.clash;
    result.broken += edge.rules;
    result.forbiddenConflicts += forbidConflicts ? edge.students : 0;
  }
  for (const auto& [first, second, third, students] : triplets) {
    result.cost += students * costOf(timetable[first], timetable[second], timetable[third]);
  }
  for (const Link& link : links) {
    if (linkTables[link.table][timetable[link.first]][timetable[link.second]] == 0) continue;
    result.cost += link.weight.value_or(0);
    result.broken += link.weight ? 0 : 1;
  }
  std::vector<Appointment> scratch;
  const auto slotOf = [&](ExamId exam) { return timetable[exam]; };
  for (const Cohort& cohort : cohorts)
    result.cost = addTimes(result.cost, 1, costOf(cohort, slotOf, scratch));
  for (const SeatCap& cap : seatCaps) {
    const std::int64_t excess = std::accumulate(&seats[cap.first], &seats[cap.last] + 1, -cap.seats);
    result.broken += excess > 0 ? 1 : 0;
    result.excessSeats += std::max<std::int64_t>(0, excess);
  }
  if (maxUsedSlots < slots &&
      std::ssize(std::set(timetable.slots.begin(), timetable.slots.end())) > maxUsedSlots)
    ++result.broken;
  return result;
}

}  // namespace finals
