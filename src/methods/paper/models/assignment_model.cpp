#include "methods/paper/models/assignment_model.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace finals {
namespace {

using mip::Coefficient;
using mip::kInfinity;

/// The paper's x_es is `places`. Its y_ij is the variable "together"; its z_ij and w_ij are "near1" and
/// "near2", one for each price that a pair can have.
class AssignmentBuilder {
 public:
  AssignmentBuilder(const CostTables& tables, const Labels& labels)
      : tables_(tables),
        labels_(labels),
        result_{mip::Model(!labels.empty()), Grid<int>(tables.exams, tables.slots)} {
    for (const Cost cost : std::set(tables.pairCost.values().rbegin(), tables.pairCost.values().rend())) {
      if (cost > 0) prices_.insert(prices_.begin(), cost);
    }
  }

  StageModel build() {
    for (const ExamId exam : tables_.examIds()) addPlaces(exam);
    for (const Edge& edge : tables_.edges) addEdge(edge);
    for (const Link& link : tables_.links) addLink(link);
    for (const LoadLimit& limit : tables_.limits) addLimit(limit);
    if (tables_.maxUsedSlots < tables_.slots) addSlotLimit();
    return std::move(result_);
  }

 private:
  std::string_view label(ExamId exam) const { return labels_.empty() ? std::string_view() : labels_[exam]; }

  void addPlaces(ExamId exam) {
    std::fill_n(result_.places[exam], tables_.slots, -1);
    std::vector<Coefficient> choices;
    for (const SlotId slot : tables_.allowedSlots(exam)) {
      result_.places[exam][slot] = result_.model.addVariable(toPoints(tables_.slotCost[exam][slot]),
                                                             "x_{}_slot{}", label(exam), slot + 1);
      choices.push_back({result_.places[exam][slot]});
    }
    result_.model.addRow(1, choices, 1, "place_{}", label(exam));
  }

  void addEdge(const Edge& edge) {
    if (tables_.isHard(edge) || edge.clash > 0) {
      addPair("together", edge.first, edge.second, tables_.isHard(edge) ? kInfinity : toPoints(edge.clash),
              std::equal_to<>());
    }
    for (std::size_t level = 0; level < prices_.size() && edge.students > 0; ++level) {
      const auto near = [&](SlotId first, SlotId second) {
        return tables_.pairCost[first][second] == prices_[level];
      };
      addPair(fmt::format("near{}", level + 1), edge.first, edge.second,
              toPoints(edge.students * prices_[level]), near);
    }
  }

  /// Each unit of a wish's breach has a variable of its own.
  void addLink(const Link& link) {
    const bool hard = tables_.isHard(link);
    const int units = hard ? 1 : std::ranges::max(tables_.linkTables[link.table].values());
    for (int unit = 1; unit <= units; ++unit) {
      const auto broken = [&](SlotId first, SlotId second) {
        return tables_.breachOf(link, first, second) >= unit;
      };
      addPair(fmt::format("rule{}{}", &link - tables_.links.data() + 1,
                          unit > 1 ? fmt::format("by{}", unit) : ""),
              link.first, link.second, hard ? kInfinity : toPoints(link.cost), broken);
    }
  }

  /// Charges `price` where the two exams' slots meet the condition. An infinite price forbids that.
  template <typename Condition>
  void addPair(const std::string& name, ExamId first, ExamId second, double price, Condition condition) {
    int paid = -1;
    for (const SlotId slot : tables_.slotIds()) {
      if (result_.places[first][slot] < 0) continue;
      // The second exam has one slot, so one row serves for all that meet the condition.
      std::vector<Coefficient> row{{result_.places[first][slot]}};
      for (const SlotId other : tables_.slotIds()) {
        if (result_.places[second][other] >= 0 && condition(slot, other))
          row.push_back({result_.places[second][other]});
      }
      if (row.size() == 1) continue;
      if (price < kInfinity && paid < 0)
        paid = result_.model.addVariable(price, "{}_{}_{}", name, label(first), label(second));
      if (paid >= 0) row.push_back({paid, -1});
      result_.model.addRow(-kInfinity, row, 1, "{}_{}_{}_slot{}", name, label(first), label(second),
                           slot + 1);
    }
  }

  void addLimit(const LoadLimit& limit) {
    std::vector<Coefficient> row;
    for (const ExamId exam : tables_.examIds()) {
      for (int slot = limit.first; slot <= limit.last && tables_.sizes[exam] > 0; ++slot) {
        if (result_.places[exam][slot] >= 0)
          row.push_back({result_.places[exam][slot], static_cast<double>(tables_.sizes[exam])});
      }
    }
    result_.model.addRow(-kInfinity, row, static_cast<double>(limit.capacity), "seats{}_slots{}to{}",
                         &limit - tables_.limits.data() + 1, limit.first + 1, limit.last + 1);
  }

  void addSlotLimit() {
    std::vector<Coefficient> used;
    for (const SlotId slot : tables_.slotIds()) {
      used.push_back({result_.model.addVariable(0, "used_slot{}", slot + 1)});
      for (const ExamId exam : tables_.examIds()) {
        const int place = result_.places[exam][slot];
        if (place >= 0)
          result_.model.addRow(-kInfinity, {{place}, {used.back().variable, -1}}, 0, "uses_{}_slot{}",
                               label(exam), slot + 1);
      }
    }
    result_.model.addRow(-kInfinity, used, tables_.maxUsedSlots, "max_used_slots");
  }

  const CostTables& tables_;
  const Labels& labels_;
  /// Dearest first.
  std::vector<Cost> prices_;
  StageModel result_;
};

}  // namespace

std::vector<double> StageModel::encode(const Timetable& solution) const {
  std::vector<double> values(model.variables());
  for (const ExamId exam : IdRange<ExamId>(solution.size())) {
    if (places[exam][solution[exam]] >= 0) values[places[exam][solution[exam]]] = 1;
  }
  if (encodeRest) encodeRest(solution, values);
  model.derive(values);
  return values;
}

Timetable StageModel::decode(const std::vector<double>& values, const CostTables& tables) const {
  Timetable solution(tables.exams, kNoSlot);
  for (const ExamId exam : tables.examIds()) {
    for (const SlotId slot : tables.slotIds()) {
      if (places[exam][slot] >= 0 && values[places[exam][slot]] > 0.5) solution[exam] = slot;
    }
  }
  return solution;
}

StageModel assignmentModel(const CostTables& tables, const Labels& labels) {
  return AssignmentBuilder(tables, labels).build();
}

std::int64_t assignmentModelSize(const CostTables& tables) {
  const std::vector<Cost>& costs = tables.pairCost.values();
  const std::int64_t slots = tables.slots;
  const std::int64_t perEdge = slots * (1 + 2 * std::ssize(std::set(costs.begin(), costs.end()))) +
                               std::count_if(costs.begin(), costs.end(), [](Cost cost) { return cost > 0; });
  return std::ssize(tables.edges) * perEdge + std::ssize(tables.links) * slots * (slots + 2) +
         5 * tables.exams * slots;
}

}  // namespace finals
