#pragma once

#include "methods/paper/engines.hpp"

namespace finals {

/// Post-Processing: solves Schedule_IP for a window that rolls over the exams, worst off first. It keeps a
/// result only where the whole score improves and no conflict is added. Adds its record to `stages`.
Timetable postProcessed(const Problem& problem, Timetable timetable, const SolveOptions& options,
                        Budget budget, std::vector<Stage>& stages);

/// The window that starts at place `first` in that order.
StageProblem postProcessingWindow(const Problem& problem, const CostTables& pairs, const Timetable& timetable,
                                  int first);

}  // namespace finals
