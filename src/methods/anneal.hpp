#pragma once

#include "methods/method.hpp"
#include "search/cost/cost_tables.hpp"

namespace finals {

/// What the search steers by: sums of pairs and triplets or, where the term is tiny, the score itself.
CostTables compileForSearch(const Problem& problem, bool exactIfTiny = true);

/// Our own method: the whole score at once.
Solution anneal(const Problem& problem, const SolveOptions& options);

}  // namespace finals
