#include "search/cost/compile.hpp"

#include "search/cost/student_costs.hpp"

namespace finals {
namespace {

void addShape(const Constraint& constraint, const OnExams& shape, CostTables& tables) {
  for (const ExamId exam : shape.exams) {
    for (const SlotId slot : tables.slotIds()) {
      const int breach = shape.breach(exam, slot);
      tables.slotCost[exam][slot] += breach * constraint.weight.value_or(0);
      tables.slotRules[exam][slot] += constraint.weight ? 0 : breach * constraint.gravity;
    }
  }
}

void addShape(const Constraint& constraint, const OnPairs& shape, CostTables& tables) {
  Grid<std::uint8_t> breach(tables.slots, tables.slots);
  bool onlyKeepsApart = true;
  for (const SlotId first : tables.slotIds()) {
    for (const SlotId second : tables.slotIds()) {
      breach[first][second] = shape.breach(first, second);
      onlyKeepsApart = onlyKeepsApart && breach[first][second] == (first == second ? 1 : 0);
    }
  }
  const Cost cost = constraint.weight.value_or(0);
  const int rules = constraint.weight ? 0 : constraint.gravity;
  const int table = onlyKeepsApart || shape.pairs.empty() ? -1 : tables.addLinkTable(breach);
  for (const auto [first, second] : shape.pairs) {
    if (onlyKeepsApart) {
      tables.edges.push_back({first, second, 0, cost, rules});
    } else {
      tables.links.push_back({first, second, table, cost, rules});
    }
  }
}

void addShape(const Constraint&, const OnLoads& shape, CostTables& tables) {
  tables.limits.insert(tables.limits.end(), shape.limits.begin(), shape.limits.end());
}

void addShape(const Constraint&, const OnUsedSlots& shape, CostTables& tables) {
  tables.maxUsedSlots = std::min(tables.maxUsedSlots, shape.most);
}

/// Bans are compiled with the students' other costs.
void addShape(const Constraint&, const OnStudents&, CostTables&) {}

int slotsOfFullestDay(const Calendar& calendar) {
  std::map<int, int> slots;
  int most = 1;
  for (const Slot& slot : calendar.slots) most = std::max(most, ++slots[slot.day]);
  return most;
}

}  // namespace

CostTables compile(const Problem& problem, const std::vector<Constraint>& constraints, Detail detail) {
  CostTables tables(problem.examCount(), problem.calendar.size());
  tables.slotsPerDay = slotsOfFullestDay(problem.calendar);
  for (const ExamId exam : problem.examIds()) tables.sizes[exam] = problem.exam(exam).size;
  for (const Constraint& constraint : constraints)
    std::visit([&](const auto& shape) { addShape(constraint, shape, tables); }, constraint.shape);
  addPeople(problem, detail, tables);
  return tables;
}

CostTables compile(const Problem& problem, Detail detail) {
  return compile(problem, constraintsOf(problem), detail);
}

}  // namespace finals
