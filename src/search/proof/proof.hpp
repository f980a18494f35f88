#pragma once

#include "model/basics/budget.hpp"
#include "search/cost/cost_tables.hpp"

namespace finals {

/// Why no schedule can keep a cost tables's hard rules.
struct Obstacle {
  enum class Kind {
    /// No slot suits the exams, which must share one.
    noSlot,
    /// The exams must all be apart, and only `available` slots are open to them.
    clique,
    /// The exams cannot be kept apart in the `available` slots open to them, though no clique is larger.
    colouring,
    /// The exams all share students, and only `available` of them can be far enough apart.
    spacing,
    /// The exams make a load of `needed`, and less is `available`.
    load,
    /// Every way to place the exams was tried.
    exhausted,
  };
  Kind kind;
  std::vector<ExamId> exams;
  std::int64_t available = 0;
  std::int64_t needed = 0;
};

/// Looks for a proof that the hard rules cannot all hold. Finding none proves nothing.
std::optional<Obstacle> findObstacle(const CostTables& tables, Budget budget);

}  // namespace finals
