#pragma once

#include "methods/paper/engines.hpp"

namespace finals {

/// A schedule on its way through the paper's stages. Each takes a share of the budget that is left.
class Pipeline {
 public:
  /// Throws InputError where the stages cannot honour a window.
  Pipeline(const Problem& problem, const SolveOptions& options);

  Pipeline& assignBlocks(const StageProblem& stage, double share);
  Pipeline& sequence(double share);
  Pipeline& layerCake(double share);
  Pipeline& postProcess();
  Solution finish() { return std::move(solution_); }

 private:
  void announce(const std::string& stage) const;
  void adopt(Timetable timetable);

  const Problem& problem_;
  const SolveOptions& options_;
  Budget budget_;
  Solution solution_;
};

/// Throws InputError for a ban on three or more exams, which no model of pairs can keep.
void requireOnlyPairsBanned(const Problem& problem, const SolveOptions& options);

Solution gts(const Problem& problem, const SolveOptions& options);
Solution gtsp(const Problem& problem, const SolveOptions& options);
Solution zeroGtsp(const Problem& problem, const SolveOptions& options);
Solution layerCake(const Problem& problem, const SolveOptions& options);
Solution hybrid(const Problem& problem, const SolveOptions& options);

}  // namespace finals
