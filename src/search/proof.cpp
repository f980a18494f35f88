#include "search/proof.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_set>
#include <utility>

#include "search/backtracking.hpp"
#include "search/clique.hpp"
#include "search/project.hpp"

namespace finals {
namespace {

/// Where a clique leaves more slots than this, backtracking seldom refutes anything in time.
constexpr int kMostSpareSlots = 2;

/// The most seats that these slots can hold under the caps, or more.
std::int64_t seatsIn(const Placement& placement, const SlotSet& slots, std::int64_t plenty) {
  std::vector<std::int64_t> room;
  for (const SlotId slot : placement.slotIds()) room.push_back(slots[slot] ? plenty : 0);
  for (const SeatCap& cap : placement.seatCaps) {
    for (int slot = cap.first; slot <= cap.last; ++slot) room[slot] = std::min(room[slot], cap.seats);
  }
  std::int64_t total = std::accumulate(room.begin(), room.end(), std::int64_t{0});
  for (const SeatCap& cap : placement.seatCaps) {
    total -= std::max<std::int64_t>(0, std::accumulate(&room[cap.first], &room[cap.last] + 1, -cap.seats));
  }
  std::sort(room.rbegin(), room.rend());
  return std::min(total,
                  std::accumulate(room.begin(), room.begin() + placement.maxUsedSlots, std::int64_t{0}));
}

/// Counts the slots and seats that the exams confined to these slots need.
std::optional<Obstacle> crowding(const Placement& placement, const std::vector<SlotSet>& domains,
                                 const SlotSet& slots, const std::vector<PairCount>& apart, Budget budget) {
  std::vector<bool> confined(placement.exams);
  std::vector<ExamId> exams;
  std::int64_t needed = 0;
  for (const ExamId exam : placement.examIds()) {
    confined[exam] = (domains[exam] & ~slots).none();
    if (!confined[exam]) continue;
    exams.push_back(exam);
    needed += placement.sizes[exam];
  }
  if (const std::int64_t room = seatsIn(placement, slots, needed); room < needed)
    return Obstacle{Obstacle::Kind::seats, exams, room, needed};
  const int room = std::min(placement.maxUsedSlots, static_cast<int>(slots.count()));
  if (apart.empty() || std::ssize(exams) <= room) return {};
  const Clique clique = largestClique(placement.exams, apart, budget, confined);
  if (std::ssize(clique.exams) > room) return Obstacle{Obstacle::Kind::clique, clique.exams, room};
  if (std::ssize(clique.exams) + kMostSpareSlots < room) return {};
  exams = examsThatNeedMoreSlots(placement, exams, clique.exams, room, budget);
  if (exams.empty()) return {};
  return Obstacle{Obstacle::Kind::colouring, exams, room};
}

std::optional<Obstacle> obstacleAmongJoined(const Placement& placement, Budget budget) {
  std::vector<SlotSet> domains(placement.exams);
  std::vector<SlotSet> distinct(1);
  std::unordered_set<SlotSet> seen;
  for (const ExamId exam : placement.examIds()) {
    for (const SlotId slot : placement.slotIds()) domains[exam][slot] = placement.slotRules[exam][slot] == 0;
    if (domains[exam].none()) return Obstacle{Obstacle::Kind::noSlot, {exam}};
    for (const SeatCap& cap : placement.seatCaps) {
      for (int slot = cap.first; slot <= cap.last && cap.seats < placement.sizes[exam]; ++slot)
        domains[exam][slot] = false;
      if (domains[exam].none())
        return Obstacle{Obstacle::Kind::seats, {exam}, cap.seats, placement.sizes[exam]};
    }
    distinct[0] |= domains[exam];
    if (seen.insert(domains[exam]).second) distinct.push_back(domains[exam]);
  }
  distinct.erase(std::remove(distinct.begin() + 1, distinct.end(), distinct[0]), distinct.end());
  std::vector<PairCount> apart;
  for (const Edge& edge : placement.edges) {
    if (placement.isHard(edge)) apart.push_back({edge.first, edge.second, 1});
  }
  for (const SlotSet& slots : distinct) {
    // The first set holds every exam, and so takes longest.
    const Budget share = budget.take(slots == distinct[0] ? 0.5 : 0.2);
    if (auto obstacle = crowding(placement, domains, slots, apart, share)) return obstacle;
    if (budget.isOver()) return {};
  }
  std::vector<ExamId> stuck = examsThatCannotBePlaced(placement, domains, budget);
  if (stuck.empty()) return {};
  return Obstacle{Obstacle::Kind::exhausted, std::move(stuck)};
}

}  // namespace

std::optional<Obstacle> findObstacle(const Placement& placement, Budget budget) {
  const Projection tied = Projection::joiningTied(placement);
  for (const Edge& edge : placement.edges) {
    if (placement.isHard(edge) && tied.targetOf(edge.first) == tied.targetOf(edge.second)) {
      return Obstacle{Obstacle::Kind::exhausted, {edge.first, edge.second}};
    }
  }
  std::optional<Obstacle> obstacle = obstacleAmongJoined(tied.apply(placement), budget);
  if (!obstacle) return {};
  std::vector<bool> named(tied.size());
  for (const ExamId exam : std::exchange(obstacle->exams, {})) named[exam] = true;
  for (const ExamId exam : placement.examIds()) {
    if (named[tied.targetOf(exam)]) obstacle->exams.push_back(exam);
  }
  return obstacle;
}

}  // namespace finals
