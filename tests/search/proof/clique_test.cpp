#include "search/proof/clique.hpp"

#include <bit>

#include "support/property.hpp"
#include "support/terms.hpp"

namespace finals::testing {
namespace {

bool isClique(const Problem& problem, unsigned exams) {
  const auto& pairs = problem.enrollment->pairs;
  const auto inside = std::count_if(pairs.begin(), pairs.end(), [&](const PairCount& pair) {
    return exams >> pair.first & exams >> pair.second & 1;
  });
  return inside == std::popcount(exams) * (std::popcount(exams) - 1) / 2;
}

TEST(Clique, IsAsLargeAsBruteForceFinds) {
  forRandomCases(40, [](Random& random) {
    const Problem problem = randomTerm(random, 10, 1 + random.below(40), 6, 3);
    int largest = 0;
    for (unsigned exams = 0; exams < 1 << 10; ++exams) {
      if (isClique(problem, exams)) largest = std::max(largest, std::popcount(exams));
    }
    const Clique clique = largestClique(10, problem.enrollment->pairs, Budget::ofSteps(1'000'000));
    unsigned found = 0;
    for (const ExamId exam : clique.exams) found |= 1U << exam;
    ASSERT_TRUE(clique.proven);
    ASSERT_TRUE(isClique(problem, found));
    ASSERT_TRUE(std::popcount(found) == largest);
  });
}

TEST(Clique, IsNotProvenWhenTheBudgetRunsOut) {
  Random random(1);
  const Problem problem = randomTerm(random, 150, 3000, 6);
  const Clique clique = largestClique(150, problem.enrollment->pairs, Budget::ofSteps(1));
  EXPECT_FALSE(clique.proven);
  EXPECT_GE(clique.exams.size(), 3);
}

}  // namespace
}  // namespace finals::testing
