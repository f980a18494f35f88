#include "search/proof/proof.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_set>
#include <utility>

#include "search/cost/projection.hpp"
#include "search/proof/backtracking.hpp"
#include "search/proof/clique.hpp"

namespace finals {
namespace {

/// Where a clique leaves more slots than this, backtracking seldom refutes anything in time.
constexpr int kMostSpareSlots = 2;

/// The largest load that these slots can hold under the limits, or more.
std::int64_t capacityOf(const CostTables& tables, const SlotSet& slots, std::int64_t plenty) {
  std::vector<std::int64_t> available;
  for (const SlotId slot : tables.slotIds()) available.push_back(slots[slot] ? plenty : 0);
  for (const LoadLimit& limit : tables.limits) {
    for (int slot = limit.first; slot <= limit.last; ++slot)
      available[slot] = std::min(available[slot], limit.capacity);
  }
  std::int64_t total = std::accumulate(available.begin(), available.end(), std::int64_t{0});
  for (const LoadLimit& limit : tables.limits) {
    total -= std::max<std::int64_t>(
        0, std::accumulate(&available[limit.first], &available[limit.last] + 1, -limit.capacity));
  }
  std::sort(available.rbegin(), available.rend());
  return std::min(
      total, std::accumulate(available.begin(), available.begin() + tables.maxUsedSlots, std::int64_t{0}));
}

/// Where students may have no two exams within one of some runs of slots, such as days, a clique needs a run
/// for each of its exams.
std::optional<Obstacle> cliqueBeyondRuns(const CostTables& tables, const SlotSet& slots, Budget budget) {
  for (int table = 0; table < std::ssize(tables.linkTables); ++table) {
    std::vector<PairCount> apart;
    for (const Link& link : tables.links) {
      if (link.table == table && link.banned) apart.push_back({link.first, link.second, 1});
    }
    if (apart.empty()) continue;
    const Grid<std::uint8_t>& breach = tables.linkTables[table];
    std::vector<SlotId> run;
    int runs = 0;
    for (const SlotId slot : tables.slotIds()) {
      if (!slots[slot]) continue;
      const auto excludes = [&](SlotId other) {
        return breach[slot][other] != 0 && breach[other][slot] != 0;
      };
      if (!std::ranges::all_of(run, excludes)) run.clear();
      runs += run.empty() ? 1 : 0;
      run.push_back(slot);
      // Without this, all could share one slot.
      if (!excludes(slot) && !tables.forbidConflicts) runs = tables.exams;
    }
    if (runs >= tables.exams) continue;
    const Clique clique = largestClique(tables.exams, apart, budget.take(0.5));
    if (std::ssize(clique.exams) > runs) return Obstacle{Obstacle::Kind::spacing, clique.exams, runs};
  }
  return {};
}

/// Counts the slots and capacity that the exams confined to these slots need.
std::optional<Obstacle> crowding(const CostTables& tables, const std::vector<SlotSet>& domains,
                                 const SlotSet& slots, const std::vector<PairCount>& apart, Budget budget) {
  std::vector<bool> confined(tables.exams);
  std::vector<ExamId> exams;
  std::int64_t needed = 0;
  for (const ExamId exam : tables.examIds()) {
    confined[exam] = (domains[exam] & ~slots).none();
    if (!confined[exam]) continue;
    exams.push_back(exam);
    needed += tables.sizes[exam];
  }
  if (const std::int64_t available = capacityOf(tables, slots, needed); available < needed)
    return Obstacle{Obstacle::Kind::load, exams, available, needed};
  const int available = std::min(tables.maxUsedSlots, static_cast<int>(slots.count()));
  if (apart.empty() || std::ssize(exams) <= available) return {};
  const Clique clique = largestClique(tables.exams, apart, budget, confined);
  if (std::ssize(clique.exams) > available) return Obstacle{Obstacle::Kind::clique, clique.exams, available};
  if (std::ssize(clique.exams) + kMostSpareSlots < available) return {};
  exams = examsThatNeedMoreSlots(tables, exams, clique.exams, available, budget);
  if (exams.empty()) return {};
  return Obstacle{Obstacle::Kind::colouring, exams, available};
}

std::optional<Obstacle> obstacleAmongJoined(const CostTables& tables, Budget budget) {
  std::vector<SlotSet> domains(tables.exams);
  std::vector<SlotSet> distinct(1);
  std::unordered_set<SlotSet> seen;
  for (const ExamId exam : tables.examIds()) {
    for (const SlotId slot : tables.slotIds()) domains[exam][slot] = tables.slotRules[exam][slot] == 0;
    if (domains[exam].none()) return Obstacle{Obstacle::Kind::noSlot, {exam}};
    for (const LoadLimit& limit : tables.limits) {
      for (int slot = limit.first; slot <= limit.last && limit.capacity < tables.sizes[exam]; ++slot)
        domains[exam][slot] = false;
      if (domains[exam].none())
        return Obstacle{Obstacle::Kind::load, {exam}, limit.capacity, tables.sizes[exam]};
    }
    distinct[0] |= domains[exam];
    if (seen.insert(domains[exam]).second) distinct.push_back(domains[exam]);
  }
  distinct.erase(std::remove(distinct.begin() + 1, distinct.end(), distinct[0]), distinct.end());
  std::vector<PairCount> apart;
  for (const Edge& edge : tables.edges) {
    if (tables.isHard(edge)) apart.push_back({edge.first, edge.second, 1});
  }
  for (const SlotSet& slots : distinct) {
    // The first set holds every exam, and so takes longest.
    const Budget share = budget.take(slots == distinct[0] ? 0.5 : 0.2);
    if (auto obstacle = crowding(tables, domains, slots, apart, share)) return obstacle;
    if (budget.isOver()) return {};
  }
  if (auto obstacle = cliqueBeyondRuns(tables, distinct[0], budget.take(0.3))) return obstacle;
  std::vector<ExamId> stuck = examsThatCannotBePlaced(tables, domains, budget);
  if (stuck.empty()) return {};
  return Obstacle{Obstacle::Kind::exhausted, std::move(stuck)};
}

}  // namespace

std::optional<Obstacle> findObstacle(const CostTables& tables, Budget budget) {
  const Projection tied = Projection::joiningTied(tables);
  for (const Edge& edge : tables.edges) {
    if (tables.isHard(edge) && tied.targetOf(edge.first) == tied.targetOf(edge.second)) {
      return Obstacle{Obstacle::Kind::exhausted, {edge.first, edge.second}};
    }
  }
  std::optional<Obstacle> obstacle = obstacleAmongJoined(tied.apply(tables), budget);
  if (!obstacle) return {};
  std::vector<bool> named(tied.size());
  for (const ExamId exam : std::exchange(obstacle->exams, {})) named[exam] = true;
  for (const ExamId exam : tables.examIds()) {
    if (named[tied.targetOf(exam)]) obstacle->exams.push_back(exam);
  }
  return obstacle;
}

}  // namespace finals
