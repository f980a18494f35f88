#include "search/placement.hpp"

#include <algorithm>
#include <numeric>
#include <set>

namespace finals {

Placement::Placement(int examCount, int slotCount)
    : exams(examCount),
      slots(slotCount),
      sizes(examCount),
      slotCost(examCount, slotCount),
      slotRules(examCount, slotCount),
      pairCost(slotCount, slotCount),
      maxUsedSlots(slotCount) {}

std::vector<SlotId> Placement::allowedSlots(ExamId exam) const {
  const int fewest = *std::min_element(slotRules[exam], slotRules[exam] + slots);
  std::vector<SlotId> allowed;
  for (const SlotId slot : slotIds()) {
    if (slotRules[exam][slot] == fewest) allowed.push_back(slot);
  }
  return allowed;
}

void Placement::pin(ExamId exam, SlotId slot) {
  for (const SlotId other : slotIds()) slotRules[exam][other] = other == slot ? 0 : kClosed;
}

void Placement::mergeEdges() {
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

Rank Placement::rank(const Schedule& schedule) const {
  Rank result;
  std::vector<std::int64_t> seats(slots);
  for (const ExamId exam : examIds()) {
    result.cost += slotCost[exam][schedule[exam]];
    result.broken += slotRules[exam][schedule[exam]];
    seats[schedule[exam]] += sizes[exam];
  }
  for (const Edge& edge : edges) {
    result.cost += edge.students * pairCost[schedule[edge.first]][schedule[edge.second]];
    if (schedule[edge.first] != schedule[edge.second]) continue;
    result.cost += edge.clash;
    result.broken += edge.rules;
    result.forbiddenConflicts += forbidConflicts ? edge.students : 0;
  }
  for (const auto& [first, second, third, students] : triplets) {
    result.cost += students * costOf(schedule[first], schedule[second], schedule[third]);
  }
  for (const Link& link : links) {
    if (linkTables[link.table][schedule[link.first]][schedule[link.second]] == 0) continue;
    result.cost += link.weight.value_or(0);
    result.broken += link.weight ? 0 : 1;
  }
  std::vector<Sitting> scratch;
  const auto slotOf = [&](ExamId exam) { return schedule[exam]; };
  for (const Roster& roster : rosters)
    result.cost = addTimes(result.cost, 1, costOf(roster, slotOf, scratch));
  for (const SeatCap& cap : seatCaps) {
    const std::int64_t excess = std::accumulate(&seats[cap.first], &seats[cap.last] + 1, -cap.seats);
    result.broken += excess > 0 ? 1 : 0;
    result.excessSeats += std::max<std::int64_t>(0, excess);
  }
  if (maxUsedSlots < slots && std::ssize(std::set(schedule.begin(), schedule.end())) > maxUsedSlots)
    ++result.broken;
  return result;
}

}  // namespace finals
