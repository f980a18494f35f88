#include "methods/engines.hpp"
#include "search/translate.hpp"
#include "support/brute_force.hpp"
#include "support/property.hpp"

namespace finals::testing {
namespace {

/// What the scorer counts, for a stage's objective. Nothing where the schedule is not among its solutions.
using Objective = std::function<std::optional<Cost>(const Schedule&)>;

/// Both engines must reach the least value that the objective takes on any solution.
void checkEngines(const StageProblem& stage, const Objective& objective, int& solvable) {
  std::optional<Cost> best;
  forEverySchedule(stage.placement.exams, stage.placement.slots, [&](const Schedule& solution) {
    const std::optional<Cost> cost = objective(stage.after(solution));
    if (cost && (!best || cost < best)) best = cost;
  });
  if (!best) return;
  ++solvable;
  for (const Engine engine : {Engine::native, Engine::mip}) {
    const StageResult result = solveStage(stage, {.engine = engine}, Budget::ofSteps(100'000'000));
    RC_ASSERT(result.record.objective == best.value_or(0));
    RC_ASSERT(objective(stage.after(result.best.schedule)).value_or(-1) == best.value_or(0));
    RC_ASSERT(result.record.bound.value_or(0) <= best.value_or(0));
    RC_ASSERT(result.record.proven || engine == Engine::native);
    const StageModel program = modelOf(stage);
    const std::vector<double> values = program.encode(result.best.schedule);
    RC_ASSERT(program.model.admits(values));
    RC_ASSERT(std::llround(program.model.objective(values) * kPoint) == best.value_or(0));
  }
}

Problem withHardRulesOnly(Problem problem) {
  std::erase_if(problem.rules, [](const Rule& rule) { return rule.weight; });
  changeEnrollment(problem, [](Enrollment& enrollment) {
    for (Exam& exam : enrollment.exams) exam.listings[0].instructors.clear();
  });
  return problem;
}

TEST(Stages, MinConflictReachesTheFewestConflicts) {
  int solvable = 0;
  forRandomCases(30, [&](Random& random) {
    Problem problem = withHardRulesOnly(tinyTerm(random));
    problem.weights.forbidConflicts = false;
    checkEngines(
        minConflictStage(problem),
        [&](const Schedule& schedule) {
          const Evaluation evaluation = evaluate(problem, schedule);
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
        [&](const Schedule& schedule) {
          const Events events = evaluate(problem, schedule).allEvents;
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
    Schedule blocks;
    for (const ExamId exam : problem.examIds()) blocks.push_back(SlotId{+exam});
    checkEngines(
        sequencingStage(problem, blocks),
        [&](const Schedule& schedule) {
          const Evaluation evaluation = evaluate(problem, schedule);
          const bool apart = std::set(schedule.begin(), schedule.end()).size() == schedule.size();
          return apart && evaluation.violations.empty() ? std::optional(evaluation.score) : std::nullopt;
        },
        solvable);
  });
  EXPECT_GT(solvable, 10);
}

TEST(Stages, ScheduleReachesTheBestCountOfPairsBesideTheExamsThatStay) {
  int solvable = 0;
  forRandomCases(40, [&](Random& random) {
    Problem problem = countsOnly(tinyTerm(random));
    problem.weights.forbidConflicts = false;
    problem.calendar.maxUsedSlots.reset();
    Problem pairsOnly = problem;
    pairsOnly.weights.tripleSameDay = pairsOnly.weights.tripleOvernight = pairsOnly.weights.threeInFour = 0;
    pairsOnly.weights.overlap = Overlap::all;
    // One exam stays, so all that does not depend on the others is its own slot's cost.
    const Schedule before = anySchedule(problem, random);
    const Placement pairs = pairPlacement(problem);
    std::vector<ExamId> moving;
    for (int exam = 1; exam < problem.examCount(); ++exam) moving.push_back(ExamId{exam});
    checkEngines(
        scheduleStage("layer", pairs, moving, before),
        [&](const Schedule& schedule) {
          const Rank rank = evaluate(pairsOnly, schedule).rank;
          return rank.broken == 0 ? std::optional(rank.cost - pairs.slotCost[0][before[0]]) : std::nullopt;
        },
        solvable);
  });
  EXPECT_GT(solvable, 10);
}

}  // namespace
}  // namespace finals::testing
