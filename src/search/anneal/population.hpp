#pragma once

#include "search/anneal/annealer.hpp"

namespace finals {

/// Population annealing: copies of one annealer that cool side by side. After each stretch the best replace
/// the worst, so a poor arrangement of the large exams is dropped before time is spent on the small ones.
class Population {
 public:
  Population(const Annealer& founder, int size, int threads) : members_(size, founder), threads_(threads) {}

  /// `budget` is for each thread.
  void cool(const CoolingPlan& plan, double from, double to, Budget budget, Random& random);

  const Candidate& best() const { return best_; }
  const MoveCounts& moves() const { return moves_; }

 private:
  void select(Random& random);

  std::vector<Annealer> members_;
  int threads_;
  Candidate best_;
  MoveCounts moves_;
};

}  // namespace finals
