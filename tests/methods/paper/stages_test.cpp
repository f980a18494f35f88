#include "methods/paper/engines.hpp"
#include "search/cost/compile.hpp"
#include "support/brute_force.hpp"
#include "support/property.hpp"

namespace finals::testing {
namespace {

/// What the scorer counts, for a stage's objective. Nothing where the schedule is not among its solutions.
using Objective = std::function<std::optional<Cost>(const Timetable&)>;

/// Both engines must reach the least value that the objective takes on any solution.
void checkEngines(const StageProblem& stage, const Objective& objective, int& solvable) {
  std::optional<Cost> best;
  forEveryTimetable(stage.tables.exams, stage.tables.slots, [&](const Timetable& solution) {
    const std::optional<Cost> cost = objective(stage.after(solution));
    if (cost && (!best || cost < best)) best = cost;
  });
  if (!best) return;
  ++solvable;
  for (const Engine engine : {Engine::native, Engine::mip}) {
    const StageResult result = solveStage(stage, {.engine = engine}, Budget::ofSteps(100'000'000));
    ASSERT_EQ(result.record.objective, best.value_or(0));
    ASSERT_TRUE(objective(stage.after(result.best.timetable)).value_or(-1) == best.value_or(0));
    ASSERT_TRUE(result.record.bound.value_or(0) <= best.value_or(0));
    ASSERT_TRUE(result.record.proven || engine == Engine::native);
    const StageModel program = modelOf(stage);
    const std::vector<double> values = program.encode(result.best.timetable);
    ASSERT_TRUE(program.model.admits(values));
    ASSERT_TRUE(std::llround(program.model.objective(values) * kPoint) == best.value_or(0));
  }
}

Problem withHardRulesOnly(Problem problem) {
  std::erase_if(problem.rules, [](const Rule& rule) { return rule.weight; });
  changeEnrollment(problem, [](Enrollment& enrollment) {
    for (Exam& exam : enrollment.exams) exam.listings[0].instructors.clear();
    enrollment.instructors.clear();
  });
  return problem;
}

TEST(Stages, MinConflictReachesTheFewestConflicts) {
  int solvable = 0;
  forRandomCases(30, [&](Random& random) {
    Problem problem = withHardRulesOnly(plainTinyTerm(random));
    problem.weights.forbidConflicts = problem.weights.conflictsFirst = false;
    checkEngines(
        minConflictStage(problem),
        [&](const Timetable& timetable) {
          const Evaluation evaluation = evaluate(problem, timetable);
          return evaluation.violations.empty() ? std::optional(evaluation.events.conflict * kPoint)
                                               : std::nullopt;
        },
        solvable);
  });
  EXPECT_GT(solvable, 10);
}

TEST(Stages, ZeroConflictReachesTheFewestStudentsInNeighbouringBlocks) {
  int solvable = 0;
  forRandomCases(30, [&](Random& random) {
    const Problem problem = countsOnly(randomTerm(random, 5, 8, 5, 3));
    checkEngines(
        zeroConflictStage(problem),
        [&](const Timetable& timetable) {
          const Events events = evaluate(problem, timetable).allEvents;
          return events.conflict == 0 ? std::optional(events.backToBack() * kPoint) : std::nullopt;
        },
        solvable);
  });
  EXPECT_GT(solvable, 20);
}

TEST(Stages, SequencingReachesTheBestScoreOfAnyOrder) {
  int solvable = 0;
  forRandomCases(30, [&](Random& random) {
    Problem problem = countsOnly(randomTerm(random, 4 + random.below(2), 14, 5 + random.below(2)));
    addRandomWeights(problem, random);
    addRandomRules(problem, random);
    if (random.below(3) == 0) problem.weights.threeInFour = 0;
    if (random.below(3) == 0) problem.weights.gap = {5 * kPoint, 4 * kPoint, 3 * kPoint, 2 * kPoint};
    problem.calendar.maxUsedSlots.reset();
    // The model adds up sums that the scorer would stop at 0.
    changeEnrollment(problem, [](Enrollment& enrollment) { enrollment.isExcerpt = true; });
    Timetable blocks;
    for (const ExamId exam : problem.examIds()) blocks.slots.push_back(SlotId{+exam});
    checkEngines(
        sequencingStage(problem, blocks),
        [&](const Timetable& timetable) {
          const Evaluation evaluation = evaluate(problem, timetable);
          const bool apart =
              std::set(timetable.slots.begin(), timetable.slots.end()).size() == timetable.size();
          return apart && evaluation.violations.empty() ? std::optional(evaluation.score) : std::nullopt;
        },
        solvable);
  });
  EXPECT_GT(solvable, 10);
}

TEST(Stages, ScheduleReachesTheBestCountOfPairsBesideTheExamsThatStay) {
  int solvable = 0;
  forRandomCases(40, [&](Random& random) {
    Problem problem = countsOnly(plainTinyTerm(random));
    problem.weights.forbidConflicts = problem.weights.conflictsFirst = false;
    problem.calendar.maxUsedSlots.reset();
    Problem pairsOnly = problem;
    pairsOnly.weights.tripleSameDay = pairsOnly.weights.tripleOvernight = pairsOnly.weights.threeInFour = 0;
    pairsOnly.weights.pairCounting = PairCounting::all;
    // One exam stays, so all that does not depend on the others is its own slot's cost.
    const Timetable before = anyTimetable(problem, random);
    const CostTables pairs = pairTables(problem);
    std::vector<ExamId> moving;
    for (int exam = 1; exam < problem.examCount(); ++exam) moving.push_back(ExamId{exam});
    checkEngines(
        scheduleStage("layer", pairs, moving, before),
        [&](const Timetable& timetable) {
          const Rank rank = evaluate(pairsOnly, timetable).rank;
          return rank.broken == 0 ? std::optional(rank.cost - pairs.slotCost[0][before[0]]) : std::nullopt;
        },
        solvable);
  });
  EXPECT_GT(solvable, 10);
}

}  // namespace
}  // namespace finals::testing
