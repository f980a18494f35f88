#include "methods/stage_problem.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "search/greedy.hpp"
#include "search/open_slots.hpp"
#include "search/translate.hpp"

namespace finals {
namespace {

std::vector<SlotId> slotsInReach(const Placement& placement) {
  std::set<SlotId> slots;
  for (const ExamId exam : placement.examIds()) {
    for (const SlotId slot : placement.allowedSlots(exam)) slots.insert(slot);
  }
  return {slots.begin(), slots.end()};
}

/// Leaves only these slots, which settles the limit on used slots.
void keepOnly(Placement& placement, const std::set<SlotId>& slots) {
  for (const SlotId slot : placement.slotIds()) {
    if (slots.contains(slot)) continue;
    for (const ExamId exam : placement.examIds()) placement.slotRules[exam][slot] += Placement::kClosed;
  }
  placement.maxUsedSlots = placement.slots;
}

/// Whether an earlier slot suits every block at least as well as a later one.
bool firstSlotsServe(const Placement& placement, const std::vector<SlotId>& slots) {
  const auto spansSlots = [](const SeatCap& cap) { return cap.first != cap.last; };
  if (!placement.links.empty() ||
      std::any_of(placement.seatCaps.begin(), placement.seatCaps.end(), spansSlots))
    return false;
  for (const ExamId exam : placement.examIds()) {
    for (std::size_t i = 1; i < slots.size(); ++i) {
      const auto burden = [&](SlotId slot) {
        return std::pair(placement.slotRules[exam][slot], placement.slotCost[exam][slot]);
      };
      if (burden(slots[i]) < burden(slots[i - 1])) return false;
    }
  }
  return true;
}

/// Rules and clashes only, in k slots where it does not matter which.
Placement blockPlacement(const Problem& problem) {
  Placement placement = toPlacement(problem, Detail::pairs);
  placement.pairCost = Grid<Cost>(placement.slots, placement.slots);
  const std::vector<SlotId> slots = slotsInReach(placement);
  if (placement.maxUsedSlots < std::ssize(slots) && firstSlotsServe(placement, slots)) {
    keepOnly(placement, {slots.begin(), slots.begin() + placement.maxUsedSlots});
  }
  return placement;
}

/// Divides the prices of wishes and clashes by `unit`, which then costs one point.
void repriceIn(Cost unit, Placement& placement) {
  const auto reprice = [&](Cost& cost) {
    cost = cost == 0 ? 0
                     : std::max<Cost>(
                           1, std::llround(static_cast<double>(cost) / static_cast<double>(unit) * kPoint));
  };
  for (const ExamId exam : placement.examIds())
    std::for_each(placement.slotCost[exam], placement.slotCost[exam] + placement.slots, reprice);
  for (Edge& edge : placement.edges) reprice(edge.clash);
  for (Link& link : placement.links) {
    if (link.weight) reprice(*link.weight);
  }
}

StageProblem wholeTermStage(std::string name, Placement placement) {
  const Schedule empty(placement.exams, kNoSlot);
  std::vector<ExamId> all;
  for (const ExamId exam : placement.examIds()) all.push_back(exam);
  Schedule start = completeGreedily(placement, empty);
  return {std::move(name), std::move(placement), Projection(all), empty, std::move(start)};
}

}  // namespace

StageProblem minConflictStage(const Problem& problem) {
  Problem priced = problem;
  priced.weights.forbidConflicts = false;
  Placement placement = blockPlacement(priced);
  placement.forbidConflicts = problem.weights.forbidConflicts;
  if (priced.weights.conflict > 0) repriceIn(priced.weights.conflict, placement);
  return wholeTermStage("min-conflict", std::move(placement));
}

StageProblem zeroConflictStage(const Problem& problem) {
  Problem strict = problem;
  strict.weights.forbidConflicts = true;
  Placement placement = blockPlacement(strict);
  const std::vector<SlotId> blocks = slotsInReach(placement);
  for (std::size_t i = 1; i < blocks.size(); ++i)
    placement.pairCost[blocks[i - 1]][blocks[i]] = placement.pairCost[blocks[i]][blocks[i - 1]] = kPoint;
  return wholeTermStage("zero-conflict", std::move(placement));
}

StageProblem sequencingStage(const Problem& problem, const Schedule& blocks) {
  std::map<SlotId, ExamId> numbers;
  for (const SlotId slot : std::set(blocks.begin(), blocks.end()))
    numbers.emplace(slot, ExamId{static_cast<int>(numbers.size())});
  std::vector<ExamId> target;
  for (const SlotId slot : blocks) target.push_back(numbers[slot]);
  const Projection projection(target);
  Placement placement = projection.apply(toPlacement(problem, Detail::sums));
  placement.forbidConflicts = false;
  placement.maxUsedSlots = placement.slots;
  for (const ExamId second : placement.examIds()) {
    for (const ExamId first : IdRange<ExamId>(second))
      placement.edges.push_back({first, second, 0, 0, Placement::kClosed});
  }
  placement.mergeEdges();
  return {"sequencing", std::move(placement), projection, blocks, projection.down(blocks), true};
}

Placement pairPlacement(const Problem& problem) {
  Placement placement = toPlacement(problem, Detail::pairs);
  if (!std::exchange(placement.forbidConflicts, false)) return placement;
  const Cost dearest =
      *std::max_element(placement.pairCost.values().begin(), placement.pairCost.values().end());
  // An exam can gain at most its neighbours' students times the dearest pair, by any one move.
  std::vector<Cost> load(placement.exams);
  for (const Edge& edge : placement.edges) {
    load[edge.first] += edge.students;
    load[edge.second] += edge.students;
  }
  const Cost price = std::max(Weights{}.conflict, dearest * *std::max_element(load.begin(), load.end()));
  for (Edge& edge : placement.edges) edge.clash += edge.students * price;
  return placement;
}

StageProblem scheduleStage(std::string name, const Placement& pairs, const std::vector<ExamId>& exams,
                           const Schedule& before) {
  const Projection projection = Projection::keeping(exams, pairs.exams);
  Placement placement = projection.apply(pairs, before);
  Schedule staying = before;
  for (const ExamId exam : exams) staying[exam] = kNoSlot;
  const bool someStay = std::count(staying.begin(), staying.end(), kNoSlot) < pairs.exams;
  if (pairs.maxUsedSlots < pairs.slots && someStay) {
    std::set<SlotId> slots(before.begin(), before.end());
    slots.erase(kNoSlot);
    Random random(1);
    for (const SlotId slot : preferredSlots(pairs, random)) {
      if (std::ssize(slots) < pairs.maxUsedSlots) slots.insert(slot);
    }
    keepOnly(placement, slots);
  }
  Schedule start = completeGreedily(placement, projection.down(before));
  return {std::move(name), std::move(placement), projection, before, std::move(start)};
}

}  // namespace finals
