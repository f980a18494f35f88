#include "search/cost/cost_tables.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "search/cost/loads.hpp"
#include "search/rooms/seater.hpp"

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
    if (relaxed ? slotRules[exam][slot] / kClosed == fewest / kClosed : slotRules[exam][slot] == fewest)
      allowed.push_back(slot);
  }
  return allowed;
}

std::int64_t CostTables::unavoidableBreaches() const {
  std::int64_t breaches = 0;
  for (const ExamId exam : examIds()) breaches += *std::min_element(slotRules[exam], slotRules[exam] + slots);
  return breaches;
}

void CostTables::pin(ExamId exam, SlotId slot) {
  for (const SlotId other : slotIds()) slotRules[exam][other] = other == slot ? 0 : kPinned;
}

void CostTables::addRooms(RoomTables added) {
  seatingGroupExams.clear();
  for (const SeatingGroup& seatingGroup : added.roomProblem->seatingGroups)
    seatingGroupExams.push_back(seatingGroup.exam);
  rooms = std::make_shared<RoomTables>(std::move(added));
}

int CostTables::addLinkTable(const Grid<std::uint8_t>& table) {
  const auto index = std::ranges::find(linkTables, table) - linkTables.begin();
  if (index == std::ssize(linkTables)) linkTables.push_back(table);
  return static_cast<int>(index);
}

void CostTables::mergeLinks() {
  const auto key = [](const Link& link) {
    return std::tuple(link.first, link.second, link.table, link.banned);
  };
  const auto others = [](const Link& link) { return !link.ofStudents; };
  const auto first = std::stable_partition(links.begin(), links.end(), others);
  const std::span students(first, links.end());
  std::ranges::sort(students, {}, key);
  auto kept = first;
  for (const Link& link : students) {
    if (kept == first || key(kept[-1]) != key(link)) {
      *kept++ = link;
      continue;
    }
    kept[-1].cost += link.cost;
    kept[-1].conflicts += link.conflicts;
  }
  links.erase(kept, links.end());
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
  Loads loads(*this);
  for (const ExamId exam : examIds()) {
    result.add(priceOf(exam, timetable[exam]));
    loads.add(exam, timetable[exam]);
  }
  result.add(loads.rank());
  if (rooms) {
    RoomPlan plan(*rooms);
    Seater().seatAll(plan, timetable, seatingGroupExams);
    result.add({.broken = plan.unseated(), .cost = plan.cost()});
  }
  for (const Edge& edge : edges) {
    result.cost += edge.students * pairCost[timetable[edge.first]][timetable[edge.second]];
    if (timetable[edge.first] == timetable[edge.second]) result.add(priceOf(edge));
  }
  for (const auto& [first, second, third, students] : triplets)
    result.cost += students * costOf(timetable[first], timetable[second], timetable[third]);
  for (const Link& link : links)
    result.add(priceOf(link), breachOf(link, timetable[link.first], timetable[link.second]));
  std::vector<Appointment> scratch;
  const auto slotOf = [&](ExamId exam) { return timetable[exam]; };
  for (const Cohort& cohort : cohorts)
    result.cost = addTimes(result.cost, 1, costOf(cohort, slotOf, scratch));
  return result;
}

}  // namespace finals
