#include "methods/method.hpp"
#include "methods/sequencing_dp.hpp"
#include "methods/stage_problem.hpp"
#include "support/brute_force.hpp"
#include "support/property.hpp"

namespace finals::testing {
namespace {

TEST(SequencingDp, ProvesTheBestOfAllOrdersWithoutTheSearchsHelp) {
  forRandomCases(20, [](Random& random) {
    const int blocks = 5 + random.below(3);
    Problem problem = randomTerm(random, blocks, 60, 7);
    addRandomWeights(problem, random);
    Schedule order = scheduleOf({1, 2, 3, 4, 5, 6, 7});
    const Placement placement = sequencingStage(problem, {order.begin(), order.begin() + blocks}).placement;
    Candidate found{{order.begin(), order.begin() + blocks}};
    Rank best = found.rank = placement.rank(found.schedule);
    while (std::next_permutation(order.begin(), order.end()))
      best = std::min(best, placement.rank({order.begin(), order.begin() + blocks}));
    Candidate hurried = found;
    RC_ASSERT(sequenceExactly(placement, hurried, Budget::ofSteps(2000)) <= best.cost);
    RC_ASSERT(sequenceExactly(placement, found, Budget::ofSteps(100'000'000)) == best.cost);
    RC_ASSERT(found.rank == best);
  });
}

TEST(Methods, EachKeepsEveryHardRuleWhereATinyTermAllowsIt) {
  int feasible = 0;
  forRandomCases(40, [&](Random& random) {
    const Problem problem = tinyTerm(random);
    if (!bestRank(problem).keepsHardRules()) return;
    ++feasible;
    for (const char* method : {"gts", "gtsp", "zero-gtsp", "layer-cake", "hybrid"}) {
      Problem layered = problem;
      layered.weights.twoInThree += 1;
      layered.methods.layerSeats = 6;
      layered.methods.window = 2;
      const Solution solution =
          solve(layered, {.budget = Budget::ofSteps(300'000), .method = method, .engine = Engine::native});
      RC_ASSERT(evaluate(problem, solution.schedule).rank.keepsHardRules());
    }
  });
  EXPECT_GT(feasible, 15);
}

}  // namespace
}  // namespace finals::testing
