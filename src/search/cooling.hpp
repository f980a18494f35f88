#pragma once

#include "model/budget.hpp"
#include "search/chain_move.hpp"
#include "search/colouring.hpp"
#include "search/cooling_plan.hpp"
#include "search/slot_order_move.hpp"

namespace finals {

/// One schedule under simulated annealing.
class Annealer {
 public:
  Annealer(const Landscape& landscape, const Schedule& start, Firmness firmness, std::uint64_t seed);

  /// Follows the plan from one point of its progress to another, over the budget.
  void cool(const CoolingPlan& plan, double from, double to, Budget budget);
  /// When each exam froze on the way so far.
  std::vector<Freezing> freezings() const;

  const Candidate& best() const { return best_; }
  const SearchState& state() const { return state_; }
  std::int64_t moves() const { return moves_; }

 private:
  void weighExams(double temperature);
  void sweep(double temperature, int moves);
  void reorderSlots(double temperature);
  std::int64_t drawThreshold(double temperature);

  Random random_;
  SearchState state_;
  ChainMove chain_;
  SlotOrderMove slotOrder_;
  Proposal proposal_;
  /// Exams to draw from, each as often as it should be tried.
  std::vector<ExamId> urn_;
  /// By exam, the temperature of its last move.
  std::vector<double> lastMoved_;
  Candidate best_;
  std::int64_t moves_ = 0;
};

}  // namespace finals
