#include "score/what_if.hpp"

#include "support/property.hpp"
#include "support/terms.hpp"

namespace finals::testing {
namespace {

TEST(WhatIf, DiffersBetweenSlotsAsTheWholeScheduleDoes) {
  forRandomCases(100, [](Random& random) {
    Problem problem = randomTerm(random, 10, 30, 8);
    addRandomWeights(problem, random);
    addRandomRules(problem, random);
    addRandomDetails(problem, random);
    problem.windows.push_back(randomWindow(random));
    Timetable timetable = anyTimetable(problem, random);
    const ExamId exam{random.below(10)};
    const std::vector<SlotOutcome> outcomes = whatIf(problem, timetable, exam);
    const Evaluation whole = evaluate(problem, timetable);
    const Evaluation& part = outcomes[timetable[exam]].evaluation;
    for (const SlotId slot : problem.calendar.ids()) {
      timetable[exam] = slot;
      const Evaluation moved = evaluate(problem, timetable);
      const Evaluation& foreseen = outcomes[slot].evaluation;
      ASSERT_TRUE(foreseen.score - part.score == moved.score - whole.score);
      ASSERT_TRUE(foreseen.events.triple() - part.events.triple() ==
                  moved.events.triple() - whole.events.triple());
      ASSERT_TRUE(foreseen.rank.broken - part.rank.broken == moved.rank.broken - whole.rank.broken);
    }
  });
}

TEST(WhatIf, NamesTheOtherExams) {
  const Problem problem = termOf(4, {{0, 1, 2}, {0, 1}, {2, 3}});
  const std::vector<SlotOutcome> outcomes = whatIf(problem, timetableOf({9, 1, 2, 2}), ExamId{0});
  EXPECT_EQ(outcomes[0].hardships.front().event, "conflict");
  EXPECT_EQ(outcomes[0].hardships.front().students, 2);
  EXPECT_EQ(outcomes[2].hardships.front().event, "triple");
  EXPECT_EQ(outcomes[2].hardships.front().exams, (std::vector{ExamId{1}, ExamId{2}, ExamId{0}}));
  EXPECT_TRUE(outcomes[8].hardships.empty());
}

}  // namespace
}  // namespace finals::testing
