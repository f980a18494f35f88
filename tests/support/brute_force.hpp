#pragma once

#include "score/evaluation.hpp"
#include "support/terms.hpp"

namespace finals::testing {

/// A term small enough to try every schedule, with some of every weight and rule.
inline Problem tinyTerm(Random& random) {
  Problem problem = randomTerm(random, 4 + random.below(2), 4 + random.below(8), 4 + random.below(2));
  addRandomWeights(problem, random);
  addRandomRules(problem, random);
  if (random.below(3) == 0) addRandomDetails(problem, random);
  return problem;
}

inline Rank bestRank(const Problem& problem) {
  std::optional<Rank> best;
  forEveryTimetable(problem.examCount(), problem.calendar.size(), [&](const Timetable& timetable) {
    const Rank rank = evaluate(problem, timetable).rank;
    if (!best || rank < *best) best = rank;
  });
  return best.value_or(Rank());
}

}  // namespace finals::testing
