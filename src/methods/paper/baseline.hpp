#pragma once

#include "methods/method.hpp"

namespace finals {

/// A slot for each first meeting time: the table's, or else the best that is left. An exam leaves its
/// meeting time's slot only to keep a hard rule.
Solution baseline(const Problem& problem, const SolveOptions& options);

}  // namespace finals
