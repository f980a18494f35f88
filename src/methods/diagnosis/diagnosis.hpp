#pragma once

#include "model/basics/budget.hpp"
#include "model/run.hpp"
#include "score/evaluation.hpp"

namespace finals {

/// The rank of the first schedule found that keeps the hard rules, or else of the nearest to that.
Rank quickestRank(const Problem& problem, Budget budget, std::uint64_t seed);

/// Why the problem may have no schedule that keeps every hard rule. With `conflictsToo`, having no
/// conflict counts as one of them, whatever its weight.
Diagnosis diagnose(const Problem& problem, bool conflictsToo, Budget budget, std::uint64_t seed);

}  // namespace finals
