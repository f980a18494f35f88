#include "methods/repair.hpp"

#include "support/brute_force.hpp"
#include "support/property.hpp"

namespace finals::testing {
namespace {

int movesMade(const Schedule& earlier, const Schedule& later) {
  return std::transform_reduce(earlier.begin(), earlier.end(), later.begin(), 0, std::plus(),
                               std::not_equal_to());
}

TEST(Repair, NeverMovesMoreThanItMay) {
  forRandomCases(60, [](Random& random) {
    const Problem problem = tinyTerm(random);
    const RepairRequest request{.earlier = anySchedule(problem, random), .maxMoves = random.below(3)};
    const Schedule repaired = repair(problem, request, {.budget = Budget::ofSteps(20'000)}).schedule;
    RC_ASSERT(movesMade(request.earlier, repaired) <= request.maxMoves.value_or(0));
    RC_ASSERT(evaluate(problem, repaired).rank <= evaluate(problem, request.earlier).rank);
  });
}

TEST(Repair, ReachesTheBruteForceOptimumOfScoreAndMoves) {
  int feasible = 0;
  forRandomCases(60, [&](Random& random) {
    const Problem problem = tinyTerm(random);
    const RepairRequest request{.earlier = anySchedule(problem, random), .moveCost = 5 * kPoint};
    const auto rankOf = [&](const Schedule& schedule) {
      Rank rank = evaluate(problem, schedule).rank;
      rank.cost += movesMade(request.earlier, schedule) * 5 * kPoint;
      return rank;
    };
    Rank best = rankOf(request.earlier);
    forEverySchedule(problem.examCount(), problem.calendar.size(),
                     [&](const Schedule& any) { best = std::min(best, rankOf(any)); });
    if (best.broken > 0) return;
    ++feasible;
    RC_ASSERT(rankOf(repair(problem, request, {.budget = Budget::ofSteps(60'000)}).schedule) == best);
  });
  EXPECT_GT(feasible, 20);
}

}  // namespace
}  // namespace finals::testing
