#include "read/schema/rule_keys.hpp"

#include <array>

namespace finals {
namespace {

constexpr auto kAnyKind = [](const RuleKind&) { return true; };

bool takesDistance(const RuleKind& kind) {
  return kind.takes == Takes::distance || kind.takes == Takes::distanceOrNone;
}

constexpr std::array kRuleKeys{
    RuleKey{"exams", RuleKey::Shape::list, "Exams", "A name, or LAW * for many", kAnyKind,
            "exam courses course modules module coursecode coursecodes examcode examcodes modulecode "
            "modulecodes <course> <exam>"},
    RuleKey{"instructors", RuleKey::Shape::list, "Instructors", "Only what they teach", kAnyKind},
    RuleKey{"departments", RuleKey::Shape::list, "Departments", "Only what they offer", kAnyKind},
    RuleKey{"slots", RuleKey::Shape::list, "Slots", "Thu pm, 23-24 Jan, after 14:00, or a number",
            [](const RuleKind& kind) { return kind.takes == Takes::slots; }, "slot when timeslots timeslot"},
    RuleKey{"gap", RuleKey::Shape::text, "Slots apart", "Neighbours are 1 apart", takesDistance,
            "slotsapart"},
    RuleKey{"days", RuleKey::Shape::text, "Days apart", "Monday to Wednesday is 2",
            [](const RuleKind& kind) { return takesDistance(kind) || kind.takes == Takes::spacing; },
            "daysapart"},
    RuleKey{"same_day", RuleKey::Shape::flag, "On one day", "Not overnight",
            [](const RuleKind& kind) { return kind.takes == Takes::sameDay; }, "ononeday"},
    RuleKey{"paired", RuleKey::Shape::flag, "Course by course", "* A with * B, where * is the same",
            [](const RuleKind& kind) { return kind.scope != Scope::eachExam; }, "coursebycourse"},
    RuleKey{"weight", RuleKey::Shape::text, "Weight", "A weight makes it a wish.", kAnyKind},
};

}  // namespace

std::span<const RuleKey> ruleKeys() { return kRuleKeys; }

}  // namespace finals
