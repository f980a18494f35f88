#pragma once

#include "methods/method.hpp"

namespace finals {

struct RepairRequest {
  /// kNoSlot for the exams that may go anywhere.
  Timetable earlier;
  /// Those of them that count as moved, since they had a slot that is now gone.
  int movesForced = 0;
  std::optional<int> maxMoves;
  /// Lets points and wishes buy moves: each must gain this much.
  std::optional<Cost> moveCost;
};

/// Mends broken hard rules, conflicts, overruns and missing times and seats with as few moves as it can, and
/// gives the exams that move the best slots that are left. With a cost of moves it minimises the score plus
/// that cost instead. Other rooms are tried before other times, and no time changes just to get better rooms.
/// The limit on moves holds even if a hard rule then stays broken.
Solution repair(const Problem& problem, const RepairRequest& request, SolveOptions options);
/// The same as a step of another method.
Solution repairWithoutDiagnosis(const Problem& problem, const RepairRequest& request,
                                const SolveOptions& options);

}  // namespace finals
