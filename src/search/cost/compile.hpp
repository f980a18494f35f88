#pragma once

#include "search/cost/cost_tables.hpp"

namespace finals {

/// How closely a cost tables follows the scorer.
enum class Detail {
  /// Rules and the costs of pairs: all that the paper's Schedule_IP sees.
  pairs,
  /// Events from pair and triplet counts. Windows are exact, apart from students' extra time.
  sums,
  /// Equal to the scorer, and much slower to search.
  exact,
};

/// The cost tables refers to `problem`, which must outlive it.
CostTables compile(const Problem& problem, Detail detail);

/// The windows with a weight that pair and triplet counts cannot express.
std::vector<Window> windowsBeyondSums(const Problem& problem);

}  // namespace finals
