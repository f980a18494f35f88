#include "score/evaluation.hpp"
#include "support/property.hpp"
#include "support/terms.hpp"

namespace finals::testing {
namespace {

/// conflict, triple, three in four, back to back, two in three
using Counts = std::array<std::int64_t, 5>;

Counts countsOf(const Events& events) {
  return {events.conflict, events.triple(), events.threeInFour, events.backToBack(), events.twoInThree};
}

Problem oneStudentWith(std::size_t exams) {
  std::vector<int> own(exams);
  std::iota(own.begin(), own.end(), 0);
  return termOf(static_cast<int>(exams), {own});
}

TEST(Events, MatchTheTableOfExamples) {
  struct Row {
    std::vector<int> slots;
    Counts once;
    Counts all;
  };
  const std::vector<Row> rows{
      {{1, 1, 1}, {3, 0, 0, 0, 0}, {3, 0, 0, 0, 0}},    {{1, 1, 2}, {1, 0, 0, 1, 0}, {1, 0, 0, 1, 0}},
      {{1, 4}, {0, 0, 0, 0, 0}, {0, 0, 0, 0, 0}},       {{1, 3, 5}, {0, 0, 0, 0, 2}, {0, 0, 0, 0, 2}},
      {{1, 2, 3}, {0, 1, 0, 0, 0}, {0, 1, 0, 2, 1}},    {{1, 2, 4}, {0, 0, 1, 0, 0}, {0, 0, 1, 1, 1}},
      {{1, 2, 3, 5}, {0, 1, 1, 0, 0}, {0, 1, 1, 2, 2}}, {{1, 2, 4, 5}, {0, 0, 2, 0, 0}, {0, 0, 2, 2, 1}},
      {{1, 2, 3, 4}, {0, 2, 2, 0, 0}, {0, 2, 2, 3, 2}},
  };
  for (const Row& row : rows) {
    Problem problem = oneStudentWith(row.slots.size());
    const Evaluation once = evaluate(problem, timetableOf(row.slots));
    problem.weights.pairCounting = PairCounting::all;
    EXPECT_EQ(countsOf(once.events), row.once) << ::testing::PrintToString(row.slots);
    EXPECT_EQ(countsOf(once.allEvents), row.all);
    EXPECT_EQ(countsOf(evaluate(problem, timetableOf(row.slots)).events), row.all);
  }
}

TEST(Events, TellTheSameDayFromOvernight) {
  Problem problem = oneStudentWith(3);
  problem.weights = {
      .tripleSameDay = 100, .tripleOvernight = 40, .backToBackSameDay = 7, .backToBackOvernight = 2};
  EXPECT_EQ(evaluate(problem, timetableOf({1, 2, 3})).score, 100);
  EXPECT_EQ(evaluate(problem, timetableOf({2, 3, 4})).score, 40);
  EXPECT_EQ(evaluate(problem, timetableOf({1, 2, 20})).score, 7);
  EXPECT_EQ(evaluate(problem, timetableOf({3, 4, 20})).score, 2);
}

TEST(Events, AFreeDayKeepsItsPositions) {
  Problem problem = oneStudentWith(2);
  problem.calendar.slots = {{0, 540, 150}, {2, 540, 150}, {2, 840, 150}};
  problem.calendar.placeOnGrid();
  EXPECT_EQ(evaluate(problem, timetableOf({1, 2})).score, 0);
  EXPECT_EQ(evaluate(problem, timetableOf({2, 3})).score, kPoint);
}

TEST(Events, GapsChargeEveryPairOfExams) {
  Problem problem = oneStudentWith(4);
  problem.weights.gap = {16, 8, 4, 2, 1};
  // Distances 1, 1, 5, 0, 4, 4.
  EXPECT_EQ(evaluate(problem, timetableOf({1, 2, 2, 6})).gap, 16 + 16 + 1 + 2 + 2);
}

TEST(Events, AForbiddenConflictIsAViolationAndCostsNothing) {
  Problem problem = termOf(2, {{0, 1}, {0, 1}});
  EXPECT_EQ(evaluate(problem, timetableOf({1, 1})).score, 2000 * kPoint);
  problem.weights.forbidConflicts = true;
  const Evaluation evaluation = evaluate(problem, timetableOf({1, 1}));
  EXPECT_EQ(evaluation.score, 0);
  EXPECT_EQ(evaluation.events.conflict, 2);
  ASSERT_EQ(evaluation.violations.size(), 1);
  EXPECT_EQ(evaluation.violations[0].message,
            "E0 and E1 share 2 students and are both in slot 1 (Day 1 09:00).");
}

TEST(Events, CountsAgreeWithStudentsWhoHaveThreeExamsAndNoConflict) {
  forRandomCases(100, [](Random& random) {
    Problem problem = randomTerm(random, 9, 30, 9, 3);
    addRandomWeights(problem, random);
    Timetable timetable = timetableOf({1, 2, 3, 4, 5, 6, 7, 8, 9});
    random.shuffle(timetable.slots);
    const Evaluation fromCounts = evaluate(countsOnly(problem), timetable);
    ASSERT_TRUE(!fromCounts.byStudent);
    ASSERT_TRUE(fromCounts.events == evaluate(problem, timetable).events);
    ASSERT_TRUE(fromCounts.score == evaluate(problem, timetable).score);
  });
}

}  // namespace
}  // namespace finals::testing
