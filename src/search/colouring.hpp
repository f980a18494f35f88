#pragma once

#include "model/budget.hpp"
#include "model/random.hpp"
#include "search/landscape.hpp"

namespace finals {

struct Candidate {
  Schedule schedule;
  Rank rank;
};

/// The same placement with nothing but its hard rules and clashes.
Placement withoutSoftCosts(const Placement& placement);

/// Looks for a schedule with no clash and no broken rule, and returns the nearest to that. It descends
/// exam by exam, and at each dead end raises the penalty of whatever is still broken.
/// `landscape` is of a placement without soft costs. `start` may be empty. `done` ends it early.
Candidate colour(const Landscape& landscape, const Schedule& start, Budget budget, Random& random,
                 const std::atomic<bool>* done = nullptr);

}  // namespace finals
