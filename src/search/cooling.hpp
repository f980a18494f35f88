#pragma once

#include "model/budget.hpp"
#include "search/chain_move.hpp"
#include "search/colouring.hpp"
#include "search/slot_order_move.hpp"

namespace finals {

/// One schedule under simulated annealing.
class Annealer {
 public:
  Annealer(const Landscape& landscape, const Schedule& start, Firmness firmness, std::uint64_t seed);

  /// Goes from one temperature to the other, evenly in their logarithm, over the budget.
  /// Returns the mean energy on the way.
  double cool(double from, double to, Budget budget);

  const Candidate& best() const { return best_; }
  const SearchState& state() const { return state_; }
  std::int64_t moves() const { return moves_; }
  void reseed(std::uint64_t seed) { random_ = Random(seed); }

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
  Candidate best_;
  std::int64_t moves_ = 0;
};

}  // namespace finals
