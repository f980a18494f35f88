#include "methods/method.hpp"
#include "methods/paper/sequencing_dp.hpp"
#include "methods/paper/stage_problem.hpp"
#include "support/brute_force.hpp"
#include "support/property.hpp"

namespace finals::testing {
namespace {

TEST(SequencingDp, ProvesTheBestOfAllOrdersWithoutTheSearchsHelp) {
  forRandomCases(20, [](Random& random) {
    const int blocks = 5 + random.below(3);
    Problem problem = randomTerm(random, blocks, 60, 7);
    addRandomWeights(problem, random);
    std::vector<SlotId> order = timetableOf({1, 2, 3, 4, 5, 6, 7}).slots;
    const auto placed = [&] { return Timetable(std::vector(order.begin(), order.begin() + blocks)); };
    const CostTables tables = sequencingStage(problem, placed()).tables;
    Candidate found{placed()};
    Rank best = found.rank = tables.rank(found.timetable);
    while (std::next_permutation(order.begin(), order.end())) best = std::min(best, tables.rank(placed()));
    Candidate hurried = found;
    ASSERT_TRUE(sequenceExactly(tables, hurried, Budget::ofSteps(2000)) <= best.cost);
    ASSERT_TRUE(sequenceExactly(tables, found, Budget::ofSteps(100'000'000)) == best.cost);
    ASSERT_TRUE(found.rank == best);
  });
}

TEST(Methods, EachKeepsEveryHardRuleWhereATinyTermAllowsIt) {
  int feasible = 0;
  forRandomCases(fewerIfSanitized(100), [&](Random& random) {
    Problem problem = tinyTerm(random);
    // They refuse what speaks of more than two exams.
    Bans& bans = problem.weights.bans;
    bans.tripleSameDay = bans.tripleOvernight = bans.threeInFour = false;
    std::erase_if(problem.windows, [](const Window& window) {
      return window.exams > 2 || window.measure == Measure::startToEnd;
    });
    // zero-gtsp would not buy a conflict to keep a ban.
    if (bans != Bans{} || !problem.windows.empty()) problem.weights.forbidConflicts = true;
    if (!bestRank(problem).keepsHardRules()) return;
    ++feasible;
    for (const char* method : {"gts", "gtsp", "zero-gtsp", "layer-cake", "hybrid"}) {
      Problem layered = problem;
      layered.weights.twoInThree += 1;
      layered.methods.layerSeats = 6;
      layered.methods.postProcessingExams = 2;
      const Solution solution =
          solve(layered, {.budget = Budget::ofSteps(300'000), .method = method, .engine = Engine::native});
      ASSERT_TRUE(evaluate(problem, solution.timetable).rank.keepsHardRules()) << method;
    }
  });
  EXPECT_GT(feasible, fewerIfSanitized(15));
}

}  // namespace
}  // namespace finals::testing
