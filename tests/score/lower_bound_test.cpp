#include "score/lower_bound.hpp"

#include <numeric>

#include "support/brute_force.hpp"
#include "support/property.hpp"

namespace finals::testing {
namespace {

TEST(LowerBound, IsNeverAboveTheBestSchedule) {
  forRandomCases(60, [](Random& random) {
    const Problem problem = tinyTerm(random);
    const Rank best = bestRank(problem);
    ASSERT_TRUE(!best.keepsHardRules() || lowerBound(problem) <= best.cost);
  });
}

TEST(LowerBound, IsExactForOneStudent) {
  forRandomCases(40, [](Random& random) {
    const int slots = 10;
    std::vector<int> exams(3 + random.below(7));
    std::iota(exams.begin(), exams.end(), 0);
    Problem problem = termOf(static_cast<int>(exams.size()), {exams}, slots);
    addRandomWeights(problem, random);
    problem.weights.forbidConflicts = true;
    problem.calendar.slots[random.below(slots)].excluded = true;
    Cost least = std::numeric_limits<Cost>::max();
    for (unsigned chosen = 0; chosen < 1U << slots; ++chosen) {
      Timetable timetable;
      for (const SlotId slot : problem.calendar.openSlots()) {
        if ((chosen >> slot & 1U) != 0) timetable.slots.push_back(slot);
      }
      if (timetable.size() == exams.size()) least = std::min(least, evaluate(problem, timetable).score);
    }
    ASSERT_TRUE(lowerBound(problem) == least);
  });
}

}  // namespace
}  // namespace finals::testing
