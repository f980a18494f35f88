#include <gmock/gmock.h>

#include "score/evaluation.hpp"
#include "support/terms.hpp"

namespace finals::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

std::vector<std::string> brokenBy(const Problem& problem, const std::vector<int>& slots) {
  std::vector<std::string> rules;
  for (const Violation& violation : evaluate(problem, timetableOf(slots)).violations)
    rules.push_back(violation.rule);
  return rules;
}

/// Exams of 3, 2 and 1 students, none shared.
Problem threeExams() { return termOf(3, {{0}, {0}, {0}, {1}, {1}, {2}}); }

TEST(Violations, BothFrontLoadingCutoffsAreStrict) {
  Problem problem = threeExams();
  problem.frontLoad = {.sizeCutoff = 2, .slotCutoff = 23};
  EXPECT_THAT(brokenBy(problem, {22, 24, 24}), IsEmpty());
  EXPECT_THAT(brokenBy(problem, {23, 24, 24}), ElementsAre("front_load"));
}

TEST(Violations, ClosedShortAndTooManySlotsAreNamed) {
  Problem problem = threeExams();
  problem.calendar.slots[1].excluded = true;
  problem.calendar.slots[2].minutes = 90;
  problem.calendar.maxUsedSlots = 2;
  changeEnrollment(problem, [](Enrollment& enrollment) { enrollment.exams[2].minutes = 91; });
  EXPECT_THAT(brokenBy(problem, {1, 2, 3}), ElementsAre("exclude", "check_length", "max_used_slots"));
  problem.calendar.checkLength = false;
  EXPECT_THAT(brokenBy(problem, {1, 1, 3}), IsEmpty());
}

TEST(Violations, SeatCapsHoldBySlotAndByDay) {
  Problem problem = threeExams();
  problem.capacity = {.seatsPerSlot = 3, .seatsPerDay = 5};
  EXPECT_THAT(brokenBy(problem, {3, 4, 4}), IsEmpty());
  EXPECT_THAT(brokenBy(problem, {24, 1, 24}), ElementsAre("seats_per_slot"));
  EXPECT_THAT(brokenBy(problem, {22, 23, 24}), ElementsAre("seats_per_day"));
}

TEST(Violations, EachKindOfRuleHoldsAndBreaks) {
  struct Case {
    std::string type;
    std::vector<int> kept;
    std::vector<int> broken;
  };
  const std::vector<Case> cases{
      {"only_in", {1, 2, 9}, {1, 3, 9}},   {"not_in", {3, 4, 1}, {3, 2, 9}},
      {"same_slot", {5, 5, 1}, {5, 6, 5}}, {"different_slots", {5, 6, 5}, {5, 5, 1}},
      {"in_order", {5, 9, 1}, {5, 5, 9}},  {"consecutive", {5, 6, 1}, {6, 5, 7}},
      {"same_day", {4, 6, 1}, {3, 4, 3}},  {"different_days", {3, 4, 3}, {4, 6, 1}},
      {"min_gap", {8, 5, 6}, {5, 7, 1}},   {"max_gap", {8, 5, 1}, {5, 9, 6}},
      {"early", {1, 3, 9}, {3, 4, 1}},     {"late", {22, 24, 1}, {21, 22, 24}},
      {"spread", {3, 7, 4}, {1, 6, 9}}};
  ASSERT_EQ(cases.size(), ruleKinds().size());
  for (const Case& example : cases) {
    Problem problem = threeExams();
    problem.rules = {ruleOf(problem, example.type, {0, 1}, {1, 2})};
    EXPECT_THAT(brokenBy(problem, example.kept), IsEmpty()) << example.type;
    EXPECT_THAT(brokenBy(problem, example.broken), ElementsAre(example.type + " E0 E1"));
    problem.rules[0].weight = 50;
    EXPECT_THAT(brokenBy(problem, example.broken), IsEmpty());
    EXPECT_EQ(evaluate(problem, timetableOf(example.broken)).score, 50);
  }
}

TEST(Violations, AHardRuleRanksBeforeAnyScore) {
  Problem problem = termOf(2, {{0, 1}});
  problem.calendar.slots[9].excluded = true;
  EXPECT_LT(evaluate(problem, timetableOf({1, 1})).rank, evaluate(problem, timetableOf({1, 10})).rank);
}

TEST(Violations, AnInstructorClashRanksLowerButIsNoPartOfTheScore) {
  Problem problem = threeExams();
  changeEnrollment(problem, [](Enrollment& enrollment) {
    enrollment.exams[0].listings[0].instructors =
        enrollment.exams[2].listings[0].instructors = {"Instructor 1"};
  });
  const Evaluation clash = evaluate(problem, timetableOf({1, 2, 1}));
  EXPECT_EQ(clash.score, 0);
  EXPECT_EQ(clash.instructorClashes.size(), 1);
  EXPECT_LT(evaluate(problem, timetableOf({1, 1, 2})).rank, clash.rank);
}

}  // namespace
}  // namespace finals::testing
