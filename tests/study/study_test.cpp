#include <gtest/gtest.h>

#include <algorithm>

#include "study/analysis.hpp"
#include "study/pareto.hpp"
#include "support/property.hpp"

namespace finals {
namespace {

/// The target is 10 for each step of `driver`, 3 where `kind` is "b", and `noise` times a random fraction.
Json madeUpRuns(int runs, double noise) {
  Random random(1);
  Json table = Json::array();
  for (int run = 1; run <= runs; ++run) {
    const int driver = random.below(5);
    const bool second = random.below(2) == 1;
    table.push_back({{"run", run},
                     {"feasible", true},
                     {"dummy", std::to_string(random.below(5))},
                     {"kind", second ? "b" : "a"},
                     {"driver", std::to_string(driver)},
                     {"target", 10 * driver + (second ? 3 : 0) + noise * random.fraction()}});
  }
  return table;
}

const std::vector<std::string> kKeys{"dummy", "kind", "driver"};

TEST(Analysis, RanksAKnownDriverFirstAndADummyLast) {
  const Json analysis = analyse(madeUpRuns(400, 1), kKeys, "target");
  const Json& importance = analysis["importance"];
  // By hand: the mean distance from the mean is 12 for 0, 10, ... 40, and 1.5 for 0 and 3.
  EXPECT_NEAR(importance["driver"].get<double>(), 12, 1);
  EXPECT_NEAR(importance["kind"].get<double>(), 1.5, 0.3);
  EXPECT_LT(importance["dummy"].get<double>(), 0.3);
  EXPECT_GT(analysis["held_out_r2"].get<double>(), 0.95);
  EXPECT_EQ(analysis["trustworthy"], true);
}

TEST(Analysis, EachRunsValuesAddUpToItsPrediction) {
  const Json analysis = analyse(madeUpRuns(100, 5), kKeys, "target");
  ASSERT_EQ(analysis["runs"].size(), 100);
  for (const Json& run : analysis["runs"]) {
    double sum = analysis["base_value"];
    for (const double value : run["shap"]) sum += value;
    EXPECT_NEAR(sum, run["prediction"].get<double>(), 1e-3);
  }
}

TEST(Analysis, WarnsOfNoiseAndOfTooFewRuns) {
  EXPECT_NE(analyse(madeUpRuns(200, 1000), kKeys, "target")["warning"].dump().find("too poor"),
            std::string::npos);
  EXPECT_NE(analyse(madeUpRuns(12, 1), kKeys, "target")["warning"].dump().find("too few"), std::string::npos);
}

TEST(Analysis, LeavesOutInfeasibleRuns) {
  Json table = madeUpRuns(50, 1);
  table[7]["feasible"] = false;
  EXPECT_EQ(analyse(table, kKeys, "target")["runs_used"], 49);
}

TEST(Pareto, EqualsBruteForce) {
  testing::forRandomCases(100, [](Random& random) {
    std::vector<Objectives> points(random.below(40), Objectives(1 + random.below(4)));
    for (Objectives& point : points)
      std::generate(point.begin(), point.end(), [&] { return random.below(5); });
    std::vector<bool> unbeaten;
    for (const Objectives& point : points) {
      const auto beats = [&](const Objectives& other) {
        return other != point && std::equal(other.begin(), other.end(), point.begin(), std::less_equal());
      };
      unbeaten.push_back(std::none_of(points.begin(), points.end(), beats));
    }
    ASSERT_TRUE(paretoSet(points) == unbeaten);
  });
}

}  // namespace
}  // namespace finals
