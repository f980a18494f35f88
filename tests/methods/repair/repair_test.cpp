#include "methods/repair/repair.hpp"

#include "support/brute_force.hpp"
#include "support/property.hpp"

namespace finals::testing {
namespace {

int movesMade(const Timetable& earlier, const Timetable& later) {
  return std::transform_reduce(earlier.slots.begin(), earlier.slots.end(), later.slots.begin(), 0,
                               std::plus(), std::not_equal_to());
}

TEST(Repair, NeverMovesMoreThanItMay) {
  forRandomCases(60, [](Random& random) {
    const Problem problem = tinyTerm(random);
    const RepairRequest request{
        .earlier = anyTimetable(problem, random), .maxMoves = random.below(3), .moveCost = 25 * kPoint};
    const Timetable repaired = repair(problem, request, {.budget = Budget::ofSteps(20'000)}).timetable;
    ASSERT_TRUE(movesMade(request.earlier, repaired) <= request.maxMoves.value_or(0));
    ASSERT_TRUE(evaluate(problem, repaired).rank <= evaluate(problem, request.earlier).rank);
  });
}

/// Whether the timetable has nothing that a repair must mend.
bool hasNoFault(const Problem& problem, const Timetable& timetable) {
  const Evaluation found = evaluate(problem, timetable);
  return found.violations.empty() && found.instructorClashes.empty() &&
         (found.events.conflict == 0 || problem.weights.conflict == 0) &&
         (found.events.overrun == 0 || problem.weights.overrun == 0);
}

TEST(Repair, MendsEveryFaultWithTheFewestMovesThatBruteForceFinds) {
  forRandomCases(fewerIfSanitized(60), [](Random& random) {
    const Problem problem = tinyTerm(random);
    RepairRequest request{.earlier = anyTimetable(problem, random)};
    int fewest = problem.examCount() + 1;
    forEveryTimetable(problem.examCount(), problem.calendar.size(), [&](const Timetable& any) {
      if (movesMade(request.earlier, any) < fewest && hasNoFault(problem, any))
        fewest = movesMade(request.earlier, any);
    });
    if (fewest > problem.examCount()) return;
    const Timetable repaired = repair(problem, request, {.budget = Budget::ofSteps(50'000)}).timetable;
    ASSERT_TRUE(hasNoFault(problem, repaired));
    ASSERT_EQ(movesMade(request.earlier, repaired), fewest);
    request.maxMoves = random.below(3);
    ASSERT_TRUE(
        movesMade(request.earlier, repair(problem, request, {.budget = Budget::ofSteps(5'000)}).timetable) <=
        request.maxMoves.value_or(0));
  });
}

void expectBruteForceRepair(const Problem& problem, Random& random, bool exact) {
  const RepairRequest request{.earlier = anyTimetable(problem, random), .moveCost = 5 * kPoint};
  const auto rankOf = [&](const Timetable& timetable) {
    Rank rank = evaluate(problem, timetable).rank;
    rank.cost += movesMade(request.earlier, timetable) * 5 * kPoint;
    return rank;
  };
  Rank best = rankOf(request.earlier);
  forEveryTimetable(problem.examCount(), problem.calendar.size(),
                    [&](const Timetable& any) { best = std::min(best, rankOf(any)); });
  EXPECT_EQ(rankOf(repair(problem, request, {.budget = Budget::ofSteps(150'000), .exactForTinyTerms = exact})
                       .timetable),
            best);
}

TEST(Repair, ReachesTheBruteForceBestOfScoreAndMovesPossibleOrNot) {
  forRandomCases(fewerIfSanitized(40),
                 [](Random& random) { expectBruteForceRepair(tinyTerm(random), random, true); });
}

TEST(Repair, ReachesItOnThePathOfRealTerms) {
  forRandomCases(fewerIfSanitized(40),
                 [](Random& random) { expectBruteForceRepair(tinyTermOfSums(random), random, false); });
}

}  // namespace
}  // namespace finals::testing
