#include "methods/diagnosis/supervise.hpp"

#include "methods/diagnosis/diagnosis.hpp"
#include "methods/rooms/shortage.hpp"

namespace finals {
namespace {

/// Shares of the budget. A sound problem passes the quick try in a few milliseconds.
constexpr double kQuickTryShare = 0.03;
constexpr double kDiagnosisShare = 0.08;

}  // namespace

Solution supervise(const Problem& problem, SolveOptions options, const Method& method) {
  const bool forbidden = problem.weights.forbidConflicts;
  Problem strict = problem;
  strict.weights.forbidConflicts = forbidden || problem.weights.conflict > 0;
  const Rank tried = quickestRank(strict, options.budget.take(kQuickTryShare), options.seed);
  std::optional<Diagnosis> diagnosis = roomShortage(problem);
  if (diagnosis && options.onProof) options.onProof(*diagnosis);
  if (!diagnosis && !tried.keepsHardRules()) {
    if (options.onStage) options.onStage("checking whether all rules can hold");
    diagnosis = diagnose(problem, forbidden || (tried.broken == 0 && tried.banned == 0),
                         options.budget.take(kDiagnosisShare), options.seed);
  }

  Solution solution = method(problem, options);
  solution.run.method = options.method;
  solution.run.seed = options.seed;
  if (diagnosis && !evaluate(strict, solution.timetable).rank.keepsHardRules())
    solution.run.diagnosis = std::move(diagnosis);
  if (!solution.run.diagnosis) solution.run.diagnosis = unprovedRoomFaults(problem, solution.timetable);
  return solution;
}

}  // namespace finals
