#include "methods/paper/post_processing.hpp"

#include <algorithm>
#include <cmath>

#include "mip/highs.hpp"

namespace finals {
namespace {

/// For one window: enough for the search, and for HiGHS to prove it on Cornell's data.
constexpr double kNativeWindowSeconds = 0.02;
constexpr double kMipWindowSeconds = 5;

class PostProcessor {
 public:
  PostProcessor(const Problem& problem, Timetable start, SolveOptions options)
      : timetable(std::move(start)),
        problem_(problem),
        pairs_(pairTables(problem)),
        options_(std::move(options)),
        evaluation_(evaluate(problem, timetable)) {}

  /// Returns whether anything improved.
  bool roll(Engine engine, Budget& budget) {
    const MethodSettings& settings = problem_.methods;
    const int forward =
        std::max(1, static_cast<int>(std::lround(settings.forwardStep * settings.postProcessingExams)));
    const int back = static_cast<int>(std::lround(settings.backStep * settings.postProcessingExams));
    options_.engine = engine;
    bool improved = false;
    for (int first = 0; first < pairs_.exams && !budget.isOver() && evaluation_.rank != Rank{};) {
      const double most = engine == Engine::mip ? kMipWindowSeconds : kNativeWindowSeconds;
      // Improvements send the window back, so count on twice the windows that are left.
      const double share =
          std::min(0.5 * forward / (pairs_.exams - first + forward), most / budget.secondsLeft());
      const bool better = tryWindow(first, budget.take(share));
      first = better ? std::max(0, first - back) : first + forward;
      improved = improved || better;
      ++options_.seed;
    }
    return improved;
  }

  Cost objective() const { return pairs_.rank(timetable).cost; }

  Timetable timetable;

 private:
  bool tryWindow(int first, const Budget& budget) {
    const StageProblem window = postProcessingWindow(problem_, pairs_, timetable, first);
    const StageResult result = solveStage(window, options_, budget);
    if (result.best.rank >= window.tables.rank(window.start)) return false;
    Timetable changed = window.after(result.best.timetable);
    Evaluation evaluation = evaluate(problem_, changed);
    if (evaluation.rank >= evaluation_.rank || evaluation.events.conflict > evaluation_.events.conflict)
      return false;
    timetable = std::move(changed);
    evaluation_ = std::move(evaluation);
    return true;
  }

  const Problem& problem_;
  CostTables pairs_;
  SolveOptions options_;
  Evaluation evaluation_;
};

}  // namespace

StageProblem postProcessingWindow(const Problem& problem, const CostTables& pairs, const Timetable& timetable,
                                  int first) {
  std::vector<double> density(pairs.exams);
  for (const Edge& edge : pairs.edges) {
    const SlotId one = timetable[edge.first];
    const SlotId other = timetable[edge.second];
    const auto cost =
        static_cast<double>(one == other ? edge.clash : edge.students * pairs.pairCost[one][other]);
    for (const ExamId exam : {edge.first, edge.second})
      density[exam] += cost / std::max(1, pairs.sizes[exam]);
  }
  std::vector<ExamId> order;
  for (const ExamId exam : pairs.examIds()) order.push_back(exam);
  std::stable_sort(order.begin(), order.end(), [&](ExamId a, ExamId b) { return density[a] > density[b]; });
  order.resize(std::min(pairs.exams, first + problem.methods.postProcessingExams));
  return scheduleStage("post-processing", pairs, {order.begin() + first, order.end()}, timetable);
}

Timetable postProcessed(const Problem& problem, Timetable timetable, const SolveOptions& options,
                        Budget budget, std::vector<Stage>& stages) {
  const auto began = Budget::Clock::now();
  SolveOptions alone = options;
  alone.threads = 1;
  PostProcessor processor(problem, std::move(timetable), alone);
  Stage record{.name = "post-processing", .engine = options.engine == Engine::mip ? "mip" : "native"};
  processor.roll(options.engine == Engine::mip ? Engine::mip : Engine::native, budget);
  // HiGHS needs about a tenth of a second for a window.
  const bool timeForHighs = budget.secondsLeft() > 0.01 * problem.examCount();
  if (options.engine == Engine::automatic && mip::hasSolver() && timeForHighs &&
      processor.roll(Engine::mip, budget))
    record.engine = "mip";
  record.objective = processor.objective();
  record.seconds = secondsSince(began);
  stages.push_back(record);
  return processor.timetable;
}

}  // namespace finals
