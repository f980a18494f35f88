#pragma once

#include "model/basics/budget.hpp"
#include "search/start/colouring.hpp"

namespace finals {

/// Dynamic programming over the blocks used and the last three, pruned by a Lagrangian bound. Where the
/// states are too many it keeps the most promising, and the others give the bound.
/// Improves `best` where it can. Returns a cost below which there is no order that keeps the rules.
Cost sequenceExactly(const CostTables& tables, Candidate& best, Budget budget);

}  // namespace finals
