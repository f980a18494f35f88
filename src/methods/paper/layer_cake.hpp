#pragma once

#include "methods/paper/engines.hpp"

namespace finals {

/// Layer-Cake: solves Schedule_IP for overlapping layers of exams, the largest first. Adds a record for
/// each layer to `stages`.
Timetable placeLayers(const Problem& problem, const SolveOptions& options, Budget budget,
                      std::vector<Stage>& stages);

StageProblem firstLayer(const Problem& problem);

}  // namespace finals
