#include "methods/paper/stage_problem.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "search/cost/compile.hpp"
#include "search/start/greedy.hpp"
#include "search/start/open_slots.hpp"

namespace finals {
namespace {

std::vector<SlotId> slotsInReach(const CostTables& tables) {
  std::set<SlotId> slots;
  for (const ExamId exam : tables.examIds()) {
    for (const SlotId slot : tables.allowedSlots(exam)) slots.insert(slot);
  }
  return {slots.begin(), slots.end()};
}

/// Leaves only these slots, which settles the limit on used slots.
void keepOnly(CostTables& tables, const std::set<SlotId>& slots) {
  for (const SlotId slot : tables.slotIds()) {
    if (slots.contains(slot)) continue;
    for (const ExamId exam : tables.examIds()) tables.slotRules[exam][slot] += kClosed;
  }
  tables.maxUsedSlots = tables.slots;
}

/// Whether an earlier slot suits every block at least as well as a later one.
bool firstSlotsServe(const CostTables& tables, const std::vector<SlotId>& slots) {
  const auto differs = [&](const LoadLimit& limit) {
    return limit.first != limit.last || limit.capacity != tables.limits.front().capacity ||
           std::ssize(tables.limits) != tables.slots;
  };
  if (!tables.links.empty() || std::ranges::any_of(tables.limits, differs)) return false;
  for (const ExamId exam : tables.examIds()) {
    for (std::size_t i = 1; i < slots.size(); ++i) {
      const auto burden = [&](SlotId slot) {
        return std::pair(tables.slotRules[exam][slot], tables.slotCost[exam][slot]);
      };
      if (burden(slots[i]) < burden(slots[i - 1])) return false;
    }
  }
  return true;
}

/// Rules and clashes only, in k slots where it does not matter which.
CostTables blockTables(const Problem& problem) {
  CostTables tables = compile(problem, Detail::pairs);
  tables.pairCost = Grid<Cost>(tables.slots, tables.slots);
  const std::vector<SlotId> slots = slotsInReach(tables);
  if (tables.maxUsedSlots < std::ssize(slots) && firstSlotsServe(tables, slots)) {
    keepOnly(tables, {slots.begin(), slots.begin() + tables.maxUsedSlots});
  }
  return tables;
}

/// Divides the prices of wishes and clashes by `unit`, which then costs one point.
void repriceIn(Cost unit, CostTables& tables) {
  const auto reprice = [&](Cost& cost) {
    cost = cost == 0 ? 0
                     : std::max<Cost>(
                           1, std::llround(static_cast<double>(cost) / static_cast<double>(unit) * kPoint));
  };
  for (const ExamId exam : tables.examIds())
    std::for_each(tables.slotCost[exam], tables.slotCost[exam] + tables.slots, reprice);
  for (Edge& edge : tables.edges) reprice(edge.clash);
  for (Link& link : tables.links) reprice(link.cost);
}

void priceSlotConflicts(Cost price, CostTables& tables) {
  for (std::size_t cell = 0; cell < tables.slotConflicts.values().size(); ++cell)
    tables.slotCost[0][cell] += tables.slotConflicts[0][cell] * price;
  tables.slotConflicts = {};
}

/// Gives conflicts that were forbidden a price above all else.
void priceConflicts(CostTables& tables) {
  const Cost dearest = *std::max_element(tables.pairCost.values().begin(), tables.pairCost.values().end());
  // By any one move, an exam can gain at most the dearest pair for each student, and its instructors'
  // clashes.
  std::vector<Cost> gains(tables.exams);
  for (const Edge& edge : tables.edges) {
    for (const ExamId exam : {edge.first, edge.second}) gains[exam] += edge.students * dearest + edge.clash;
  }
  const Cost price = std::max(Weights{}.conflict, 2 * std::ranges::max(gains));
  for (Edge& edge : tables.edges) edge.clash += edge.students * price;
  for (Link& link : tables.links) link.cost += link.conflicts * price;
  priceSlotConflicts(price, tables);
}

StageProblem wholeTermStage(std::string name, CostTables tables) {
  const Timetable empty(tables.exams, kNoSlot);
  const Projection all = Projection::keepingAll(tables.exams);
  Timetable start = completeGreedily(tables, empty);
  return {std::move(name), std::move(tables), all, empty, std::move(start)};
}

}  // namespace

StageProblem minConflictStage(const Problem& problem) {
  Problem priced = problem;
  priced.weights.forbidConflicts = false;
  CostTables tables = blockTables(priced);
  tables.forbidConflicts = problem.weights.forbidConflicts;
  if (priced.weights.conflict > 0) repriceIn(priced.weights.conflict, tables);
  return wholeTermStage("min-conflict", std::move(tables));
}

StageProblem zeroConflictStage(const Problem& problem) {
  Problem strict = problem;
  strict.weights.forbidConflicts = true;
  CostTables tables = blockTables(strict);
  priceSlotConflicts(instructorClashCost(problem.weights), tables);
  const std::vector<SlotId> blocks = slotsInReach(tables);
  for (std::size_t i = 1; i < blocks.size(); ++i)
    tables.pairCost[blocks[i - 1]][blocks[i]] = tables.pairCost[blocks[i]][blocks[i - 1]] = kPoint;
  return wholeTermStage("zero-conflict", std::move(tables));
}

StageProblem sequencingStage(const Problem& problem, const Timetable& blocks) {
  std::map<SlotId, ExamId> numbers;
  for (const SlotId slot : std::set(blocks.slots.begin(), blocks.slots.end()))
    numbers.emplace(slot, ExamId{static_cast<int>(numbers.size())});
  std::vector<ExamId> target;
  for (const SlotId slot : blocks.slots) target.push_back(numbers[slot]);
  const Projection projection(target);
  CostTables tables = projection.apply(compile(problem, Detail::sums));
  tables.forbidConflicts = false;
  if (problem.weights.forbidConflicts) priceConflicts(tables);

  tables.maxUsedSlots = tables.slots;
  for (const ExamId second : tables.examIds()) {
    for (const ExamId first : IdRange<ExamId>(second)) tables.edges.push_back({first, second, 0, 0, kClosed});
  }
  tables.mergeEdges();
  return {"sequencing", std::move(tables), projection, blocks, projection.down(blocks), true};
}

CostTables pairTables(const Problem& problem) {
  CostTables tables = compile(problem, Detail::pairs);
  if (std::exchange(tables.forbidConflicts, false)) priceConflicts(tables);
  return tables;
}

StageProblem scheduleStage(std::string name, const CostTables& pairs, const std::vector<ExamId>& exams,
                           const Timetable& before) {
  const Projection projection = Projection::keeping(exams, pairs.exams);
  CostTables tables = projection.apply(pairs, before);
  Timetable staying = before;
  for (const ExamId exam : exams) staying[exam] = kNoSlot;
  const bool someStay = std::count(staying.slots.begin(), staying.slots.end(), kNoSlot) < pairs.exams;
  if (pairs.maxUsedSlots < pairs.slots && someStay) {
    std::set<SlotId> slots = before.usedSlots();
    Random random(1);
    for (const SlotId slot : preferredSlots(pairs, random)) {
      if (std::ssize(slots) < pairs.maxUsedSlots) slots.insert(slot);
    }
    keepOnly(tables, slots);
  }
  Timetable start = completeGreedily(tables, projection.down(before));
  return {std::move(name), std::move(tables), projection, before, std::move(start)};
}

}  // namespace finals
