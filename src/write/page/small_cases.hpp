#pragma once

#include "model/run.hpp"
#include "score/evaluation.hpp"
#include "write/json.hpp"

namespace finals {

/// A view's `small`: the sentences in it that tell of fewer students than report.hide_below.
Json smallCasesJson(const Problem& problem, const Evaluation& evaluation, const Run& run);

/// Takes out of a schedule's view all that tells of so few students, for readers who may not know of them.
void hideSmallCases(Json& view);

}  // namespace finals
