#pragma once

#include "mip/model.hpp"
#include "model/basics/budget.hpp"

namespace finals::mip {

struct SolverResult {
  /// The best solution found. Empty where there is none.
  std::vector<double> values;
  double bound = -kInfinity;
  /// The solution is optimal or, where there is none, the model has none.
  bool proven = false;
  /// The solver ended by a fault of its own, such as running out of memory.
  bool failed = false;
};

/// False in a build without HiGHS, and where the program finals-highs is missing.
bool hasSolver();
/// Throws an InputError that says which. `asker` is the option that needs the solver.
void requireSolver(const std::string& asker);

/// How many terms a model may have for this machine's memory.
std::int64_t mostTerms();

/// Runs HiGHS in a program of its own, since on large models it overruns its time limit and only a kill
/// stops it. A budget of steps limits its nodes instead. `start` is a solution, or empty.
SolverResult solve(const Model& model, const std::vector<double>& start, const Budget& budget,
                   std::uint64_t seed);

}  // namespace finals::mip
