#include "methods/paper/engines.hpp"

#include <cmath>

#include "methods/paper/block_costs.hpp"
#include "methods/paper/models/sequencing_model.hpp"
#include "methods/paper/sequencing_dp.hpp"
#include "mip/highs.hpp"
#include "search/search.hpp"

namespace finals {
namespace {

/// On Cornell's stages, the search gains nothing more from further steps for each exam and slot.
constexpr double kStepsPerChoice = 4000;
/// HiGHS proves or improves nothing in a model with more terms than this for each second that it has.
constexpr double kTermsPerSecond = 20'000;
constexpr std::int64_t kMostTermsWorthTrying = 100'000;

std::int64_t modelSize(const StageProblem& stage) {
  return (stage.sequences ? sequencingModelSize : assignmentModelSize)(stage.tables);
}

bool isWorthHighs(const StageProblem& stage, const Budget& budget) {
  const auto terms = static_cast<double>(modelSize(stage));
  return mip::hasSolver() &&
         terms <= std::min<double>(kMostTermsWorthTrying, kTermsPerSecond * budget.secondsLeft()) &&
         !hasWideTriplets(stage.tables);
}

void keepIfBetter(const CostTables& tables, const Timetable& solution, const char* engine,
                  StageResult& result) {
  const Rank rank = tables.rank(solution);
  if (rank < result.best.rank) {
    result.best = {solution, rank};
    result.record.engine = engine;
  }
}

void runNative(const StageProblem& stage, const SolveOptions& options, Budget budget, StageResult& result) {
  const CostTables& tables = stage.tables;
  const double enough = kStepsPerChoice * tables.exams * tables.slots * Budget::kSecondsPerStep;
  const double share = std::min(stage.sequences ? 0.25 : 1, enough / std::max(1e-9, budget.secondsLeft()));
  const SearchResult found = search(
      tables,
      {.budget = budget.take(share), .seed = options.seed, .threads = options.threads, .start = stage.start});
  result.record.moves = found.moves.steps;
  keepIfBetter(tables, found.best.timetable, "native", result);
  if (stage.sequences) result.record.bound = sequenceExactly(tables, result.best, budget.take(1));
}

void runMip(const StageProblem& stage, const SolveOptions& options, const Budget& budget,
            StageResult& result) {
  const StageModel program = modelOf(stage);
  std::vector<double> start = program.encode(result.best.timetable);
  if (!program.model.admits(start)) start.clear();
  const mip::SolverResult outcome = budget.isOver() && !budget.countsSteps()
                                        ? mip::SolverResult()
                                        : mip::solve(program.model, start, budget, options.seed);
  if (!outcome.values.empty())
    keepIfBetter(stage.tables, program.decode(outcome.values, stage.tables), "mip", result);
  if (outcome.proven && !outcome.values.empty()) {
    result.record.bound = result.best.rank.cost;
  } else if (outcome.bound > 0 && outcome.bound < toPoints(result.best.rank.cost)) {
    result.record.bound =
        std::max<Cost>(result.record.bound.value_or(0), static_cast<Cost>(outcome.bound * kPoint));
  }
  if (options.engine != Engine::mip || (outcome.proven && !outcome.values.empty()) ||
      result.record.engine == "mip")
    return;
  result.record.note =
      fmt::format("{}, so the stage keeps the schedule that it started from.",
                  outcome.proven   ? "HiGHS proved that no solution keeps the stage's hard rules"
                  : outcome.failed ? "HiGHS failed, perhaps for lack of memory"
                                   : "HiGHS found nothing better in time");
}

}  // namespace

void requireSolver() { mip::requireSolver("--engine mip"); }

StageModel modelOf(const StageProblem& stage, const Labels& labels) {
  if (hasWideTriplets(stage.tables)) {
    throw InputError(
        "method_unfit", {"--engine mip"},
        "the sequencing model sees four slots in a row, and a [[window]] with a weight spans more",
        "Use --engine native or auto");
  }
  if (modelSize(stage) > mip::mostTerms()) {
    throw InputError("model_too_large", {"--engine mip"},
                     fmt::format("the {} model has about {} terms, and this machine's memory holds about {}",
                                 stage.name, modelSize(stage), mip::mostTerms()),
                     "Use --engine native or auto");
  }
  return (stage.sequences ? sequencingModel : assignmentModel)(stage.tables, labels);
}

StageResult solveStage(const StageProblem& stage, const SolveOptions& options, Budget budget) {
  const auto began = Budget::Clock::now();
  StageResult result{
      {stage.start, stage.tables.rank(stage.start)},
      {.name = stage.name, .engine = options.engine == Engine::mip ? "start" : "native", .bound = 0}};
  const auto isProven = [&] {
    return result.best.rank.keepsHardRules() && result.best.rank.cost <= result.record.bound;
  };
  const bool both = options.engine == Engine::automatic && isWorthHighs(stage, budget);
  if (options.engine != Engine::mip && !isProven())
    runNative(stage, options, budget.take(both ? 0.6 : 1), result);
  if (options.engine == Engine::mip || (both && !isProven())) runMip(stage, options, budget.take(1), result);
  result.record.proven = isProven();
  if (result.record.engine == "start" && result.record.note.empty()) result.record.engine = "mip";
  result.record.objective = result.best.rank.cost;
  result.record.seconds = secondsSince(began);
  return result;
}

}  // namespace finals
