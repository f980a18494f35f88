#pragma once

#include "model/basics/budget.hpp"
#include "model/basics/random.hpp"
#include "search/cost/landscape.hpp"

namespace finals {

/// The same cost tables with nothing but its hard rules and clashes.
CostTables withoutSoftCosts(const CostTables& tables);

/// Looks for a schedule with no clash and no broken rule, and returns the nearest to that. It is the breakout
/// method: it descends exam by exam, and at each dead end raises the penalty of whatever is still broken.
/// `landscape` is of a cost tables without soft costs. `start` may be empty. `done` ends it early.
Candidate colour(const Landscape& landscape, const Timetable& start, Budget budget, Random& random,
                 const std::atomic<bool>* done = nullptr);

}  // namespace finals
