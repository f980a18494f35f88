#pragma once

#include "methods/method.hpp"

namespace finals {

struct RepairRequest {
  /// kNoSlot for the exams that may go anywhere.
  Timetable earlier;
  /// Those of them that count as moved, since they had a slot that is now gone.
  int movesForced = 0;
  std::optional<int> maxMoves;
  /// What a move must gain. By default, 25 times the dearest pair of exams that is no conflict.
  std::optional<Cost> moveCost;
};

/// Minimises the score plus the cost of the moves. Other rooms are tried before other times, and what rooms
/// cost never pays for a move. The limit on moves comes before the hard rules.
Solution repair(const Problem& problem, const RepairRequest& request, SolveOptions options);
/// The same as a step of another method.
Solution repairWithoutDiagnosis(const Problem& problem, const RepairRequest& request,
                                const SolveOptions& options);

}  // namespace finals
