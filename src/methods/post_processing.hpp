#pragma once

#include "methods/engines.hpp"

namespace finals {

/// Post-Processing: solves Schedule_IP for a window that rolls over the exams, worst off first. It keeps a
/// result only where the whole score improves and no conflict is added. Adds its record to `stages`.
Schedule postProcessed(const Problem& problem, Schedule schedule, const SolveOptions& options, Budget budget,
                       std::vector<Stage>& stages);

/// The window that starts at place `first` in that order.
StageProblem postProcessingWindow(const Problem& problem, const Placement& pairs, const Schedule& schedule,
                                  int first);

}  // namespace finals
