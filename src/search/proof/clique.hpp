#pragma once

#include "model/basics/budget.hpp"
#include "model/enrollment.hpp"

namespace finals {

/// Exams of which every two share a student, so that each needs a slot of its own.
struct Clique {
  std::vector<ExamId> exams;
  /// The search finished, so there is no larger one.
  bool proven = false;
};

/// Branch and bound on bit sets, bounded by greedy colouring. `among` may restrict it to some exams.
Clique largestClique(int exams, const std::vector<PairCount>& pairs, Budget budget,
                     const std::vector<bool>& among = {});

}  // namespace finals
