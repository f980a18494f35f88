#include "model/rule.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <set>

namespace finals {
namespace {

/// About what one student's three exams in a row cost.
constexpr Cost kUsualWish = 10 * kPoint;

int daysApart(const Calendar& calendar, SlotId first, SlotId second) {
  return std::abs(calendar[second].day - calendar[first].day);
}

bool areTooClose(const Rule& rule, const Calendar& calendar, SlotId first, SlotId second) {
  return calendar.distance(first, second) < rule.gap || daysApart(calendar, first, second) < rule.days;
}

int breachOfDays(int days) { return std::clamp(days, 0, 255); }

template <typename Iterator>
int firstOpenDay(Iterator slot, Iterator last) {
  while (slot != last && slot->excluded) ++slot;
  return slot->day;
}

constexpr std::array kRuleKinds{
    RuleKind{"only_in", "Only in certain slots", Scope::eachExam, Takes::slots,
             [](const Rule& rule, const Calendar&, SlotId slot, SlotId) -> int { return !rule.slots[slot]; },
             "is outside the slots that the rule allows"},
    RuleKind{"not_in", "Not in certain slots", Scope::eachExam, Takes::slots,
             [](const Rule& rule, const Calendar&, SlotId slot, SlotId) -> int { return rule.slots[slot]; },
             "is in a slot that the rule bars"},
    RuleKind{"same_slot", "All in the same slot", Scope::eachPair, Takes::nothing,
             [](const Rule&, const Calendar&, SlotId first, SlotId second) -> int { return first != second; },
             "are not in the same slot"},
    RuleKind{"different_slots", "All in different slots", Scope::eachPair, Takes::nothing,
             [](const Rule&, const Calendar& calendar, SlotId first, SlotId second) -> int {
               return calendar.distance(first, second) == 0;
             },
             "are in the same slot"},
    RuleKind{"same_day", "All on the same day", Scope::eachPair, Takes::nothing,
             [](const Rule&, const Calendar& calendar, SlotId first, SlotId second) -> int {
               return calendar[first].day != calendar[second].day;
             },
             "are not on the same day"},
    RuleKind{"different_days", "All on different days", Scope::eachPair, Takes::nothing,
             [](const Rule&, const Calendar& calendar, SlotId first, SlotId second) -> int {
               return calendar[first].day == calendar[second].day;
             },
             "are on the same day"},
    RuleKind{"in_order", "In this order", Scope::eachStep, Takes::distanceOrNone,
             [](const Rule& rule, const Calendar& calendar, SlotId first, SlotId second) -> int {
               return first > second || calendar.distance(first, second) == 0 ||
                      areTooClose(rule, calendar, first, second);
             },
             "are not in that order, or not far enough apart"},
    RuleKind{"consecutive", "One right after the other", Scope::eachStep, Takes::sameDay,
             [](const Rule& rule, const Calendar& calendar, SlotId first, SlotId second) -> int {
               return first > second || calendar.distance(first, second) != 1 ||
                      (rule.sameDay && daysApart(calendar, first, second) > 0);
             },
             "do not follow each other directly"},
    RuleKind{"min_gap", "At least so far apart", Scope::eachPair, Takes::distance,
             [](const Rule& rule, const Calendar& calendar, SlotId first, SlotId second) -> int {
               return areTooClose(rule, calendar, first, second);
             },
             "are too close together"},
    RuleKind{"max_gap", "At most so far apart", Scope::eachPair, Takes::distance,
             [](const Rule& rule, const Calendar& calendar, SlotId first, SlotId second) -> int {
               return rule.days > 0 ? daysApart(calendar, first, second) > rule.days
                                    : calendar.distance(first, second) > rule.gap;
             },
             "are too far apart"},
    RuleKind{"early", "As early as can be", Scope::eachExam, Takes::nothing,
             [](const Rule&, const Calendar& calendar, SlotId slot, SlotId) -> int {
               return breachOfDays(calendar[slot].day -
                                   firstOpenDay(calendar.slots.begin(), calendar.slots.end() - 1));
             },
             "is after the first day", kUsualWish},
    RuleKind{"late", "As late as can be", Scope::eachExam, Takes::nothing,
             [](const Rule&, const Calendar& calendar, SlotId slot, SlotId) -> int {
               return breachOfDays(firstOpenDay(calendar.slots.rbegin(), calendar.slots.rend() - 1) -
                                   calendar[slot].day);
             },
             "is before the last day", kUsualWish},
    RuleKind{"spread", "Spread out", Scope::eachPair, Takes::spacing,
             [](const Rule& rule, const Calendar& calendar, SlotId first, SlotId second) -> int {
               return breachOfDays(rule.days - daysApart(calendar, first, second));
             },
             "are closer than was asked", kUsualWish},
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
  if (!pairs.empty()) return pairs;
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
