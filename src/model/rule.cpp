#include "model/rule.hpp"

#include <array>
#include <cstdlib>
#include <set>

namespace finals {
namespace {

constexpr std::array kRuleKinds{
    RuleKind{"only_in", Scope::eachExam, true, false,
             [](const Rule& rule, const Calendar&, SlotId slot, SlotId) -> int { return !rule.slots[slot]; },
             "is outside the slots that the rule allows"},
    RuleKind{"not_in", Scope::eachExam, true, false,
             [](const Rule& rule, const Calendar&, SlotId slot, SlotId) -> int { return rule.slots[slot]; },
             "is in a slot that the rule bars"},
    RuleKind{"same_slot", Scope::eachPair, false, false,
             [](const Rule&, const Calendar&, SlotId first, SlotId second) -> int { return first != second; },
             "are not in the same slot"},
    RuleKind{"different_slots", Scope::eachPair, false, false,
             [](const Rule&, const Calendar& calendar, SlotId first, SlotId second) -> int {
               return calendar.distance(first, second) == 0;
             },
             "are in the same slot"},
    RuleKind{"same_day", Scope::eachPair, false, false,
             [](const Rule&, const Calendar& calendar, SlotId first, SlotId second) -> int {
               return calendar[first].day != calendar[second].day;
             },
             "are not on the same day"},
    RuleKind{"different_days", Scope::eachPair, false, false,
             [](const Rule&, const Calendar& calendar, SlotId first, SlotId second) -> int {
               return calendar[first].day == calendar[second].day;
             },
             "are on the same day"},
    RuleKind{"in_order", Scope::eachStep, false, false,
             [](const Rule&, const Calendar& calendar, SlotId first, SlotId second) -> int {
               return first > second || calendar.distance(first, second) == 0;
             },
             "are not in that order"},
    RuleKind{"consecutive", Scope::eachStep, false, false,
             [](const Rule&, const Calendar& calendar, SlotId first, SlotId second) -> int {
               return first > second || calendar.distance(first, second) != 1;
             },
             "do not follow each other directly"},
    RuleKind{"min_gap", Scope::eachPair, false, true,
             [](const Rule& rule, const Calendar& calendar, SlotId first, SlotId second) -> int {
               return calendar.distance(first, second) < rule.gap;
             },
             "are too close together"},
};

}  // namespace

std::span<const RuleKind> ruleKinds() { return kRuleKinds; }

const RuleKind* findRuleKind(std::string_view name) {
  for (const RuleKind& kind : kRuleKinds) {
    if (kind.name == name) return &kind;
  }
  return nullptr;
}

std::vector<ExamPair> Rule::clauses() const {
  std::vector<ExamPair> result;
  if (kind->scope == Scope::eachStep) {
    for (std::size_t entry = 1; entry < exams.size(); ++entry) {
      for (const ExamId first : exams[entry - 1]) {
        for (const ExamId second : exams[entry]) result.push_back({first, second});
      }
    }
    return result;
  }
  std::set<ExamId> all;
  for (const auto& entry : exams) all.insert(entry.begin(), entry.end());
  for (auto first = all.begin(); first != all.end(); ++first) {
    if (kind->scope == Scope::eachExam) {
      result.push_back({*first, *first});
      continue;
    }
    for (auto second = std::next(first); second != all.end(); ++second) result.push_back({*first, *second});
  }
  return result;
}

}  // namespace finals
