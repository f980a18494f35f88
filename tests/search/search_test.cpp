#include "search/search.hpp"

#include "search/cost/compile.hpp"
#include "support/property.hpp"
#include "support/terms.hpp"

namespace finals::testing {
namespace {

SearchResult searchFor(const CostTables& tables, int threads, Kernels kernels) {
  return search(tables,
                {.budget = Budget::ofSteps(30'000), .seed = 7, .threads = threads, .kernels = kernels});
}

TEST(Search, VectorAndScalarCodeGiveTheSameSchedule) {
  forRandomCases(6, [](Random& random) {
    Problem problem = randomTerm(random, 60, 200, random.pick<int>({9, 24, 40, 70}));
    addRandomWeights(problem, random);
    addRandomRules(problem, random);
    const CostTables tables = compile(problem, Detail::sums);
    const int threads = 1 + random.below(3);
    ASSERT_TRUE(searchFor(tables, threads, vectorKernels()).best.timetable ==
                searchFor(tables, threads, scalarKernels()).best.timetable);
  });
}

TEST(Search, AScheduleThatMeetsTheBoundEndsItAtOnce) {
  const Problem problem = termOf(4, {{0, 1}, {2, 3}});
  const SearchResult result =
      search(compile(problem, Detail::sums), {.budget = Budget::ofSteps(1'000'000'000'000)});
  EXPECT_EQ(result.best.rank, Rank{});
}

}  // namespace
}  // namespace finals::testing
