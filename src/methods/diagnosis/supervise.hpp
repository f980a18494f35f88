#pragma once

#include "methods/method.hpp"

namespace finals {

using Method = std::function<Solution(const Problem&, const SolveOptions&)>;

/// Runs a method, and explains a result with conflicts or broken rules. The explanation has to fit the
/// time limit too, so a quick try beforehand shows whether one will be needed.
Solution supervise(const Problem& problem, SolveOptions options, const Method& method);

}  // namespace finals
