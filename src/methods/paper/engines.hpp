#pragma once

#include "methods/method.hpp"
#include "methods/paper/models/assignment_model.hpp"
#include "search/start/colouring.hpp"

namespace finals {

struct StageResult {
  Candidate best;
  Stage record;
};

/// Solves the stage with the options' engine, within `budget`. It always returns a solution.
StageResult solveStage(const StageProblem& stage, const SolveOptions& options, Budget budget);

/// Throws InputError where the stage has no integer program, or one too large for the memory.
StageModel modelOf(const StageProblem& stage, const Labels& labels = {});

/// Throws InputError in a build without HiGHS.
void requireSolver();

}  // namespace finals
