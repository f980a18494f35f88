#pragma once

#include "model/run.hpp"
#include "score/evaluation.hpp"
#include "write/json.hpp"

namespace finals {

inline constexpr int kSummaryFormat = 1;

/// What summary.json holds.
Json summaryJson(const Problem& problem, const Timetable& timetable, const Evaluation& evaluation,
                 const Run& run);

}  // namespace finals
