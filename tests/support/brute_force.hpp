#pragma once

#include "score/evaluation.hpp"
#include "support/odd_terms.hpp"
#include "support/terms.hpp"

namespace finals::testing {

/// A term small enough to try every schedule, with some of every weight and rule.
inline Problem tinyTerm(Random& random, int mostExams = 4) {
  const int exams = 4 + random.below(2);
  const int students = 4 + random.below(8);
  return oddTerm(random, exams, students, 4 + random.below(2), mostExams);
}

/// One with a regular calendar, and no window, ban, absence or price for an overrun: all that the paper's
/// models see.
inline Problem plainTinyTerm(Random& random) {
  const int exams = 4 + random.below(2);
  const int students = 4 + random.below(8);
  Problem problem = randomTerm(random, exams, students, 4 + random.below(2));
  addRandomWeights(problem, random);
  addRandomRules(problem, random);
  problem.weights.overrun = 0;
  if (random.below(3) == 0) addRandomDetails(problem, random);
  return problem;
}

/// One whose score equals the sums that the search steers by in terms of any size. They differ only for a
/// student with two exams in one slot and a third nearby, or with a pair that lies in two groups.
inline Problem tinyTermOfSums(Random& random) {
  if (random.below(2) == 0) return tinyTerm(random, 2);
  Problem problem = tinyTerm(random);
  problem.weights.pairCounting = PairCounting::all;
  std::erase_if(problem.windows, [](const Window& window) { return window.exams > 3; });
  return countsOnly(problem);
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
