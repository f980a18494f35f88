#pragma once

#include "search/cost/cost_tables.hpp"

namespace finals {

/// How closely a cost tables follows the scorer.
enum class Detail {
  /// Rules and the costs of pairs: all that the paper's Schedule_IP sees.
  pairs,
  /// Events from pair and triplet counts. Windows are exact.
  sums,
  /// Equal to the scorer, and much slower to search.
  exact,
};

/// The tables refer to `problem`, which must outlive them.
CostTables compile(const Problem& problem, Detail detail);
/// The same with these constraints in place of the problem's own.
CostTables compile(const Problem& problem, const std::vector<Constraint>& constraints, Detail detail);

}  // namespace finals
