#pragma once

#include "model/basics/budget.hpp"
#include "search/anneal/cooling_plan.hpp"
#include "search/moves/mix.hpp"
#include "search/moves/move_counts.hpp"
#include "search/moves/slot_order_move.hpp"
#include "search/start/colouring.hpp"

namespace finals {

/// Keeps one thread's writes from slowing its neighbour in a list.
inline constexpr std::size_t kCacheLine = 128;

/// One schedule under simulated annealing.
class alignas(kCacheLine) Annealer {
 public:
  Annealer(const Landscape& landscape, const Timetable& start, PenaltyMode mode, LoadPricing pricing,
           std::uint64_t seed);

  /// Follows the plan from one point of its progress to another, over the budget.
  MoveCounts cool(const CoolingPlan& plan, double from, double to, Budget budget);
  /// The mean over the last call of cool, which says more about its outcomes than any one moment does.
  double meanEnergy() const { return meanEnergy_; }
  /// Lets a copy go its own way.
  void reseed(std::uint64_t seed) {
    random_ = Random(seed);
    proposal_.seed = Random(seed).next();
  }
  /// When each exam froze on the way so far.
  std::vector<Freezing> freezings() const;

  const Candidate& best() const { return best_; }
  const SearchState& state() const { return state_; }

 private:
  bool isSeating() const { return pricing_ == LoadPricing::rising && state_.lacksSeats(); }
  void weighExams(double temperature);
  template <SearchMove Move>
  void tryMoves(Move& move, int tries, double temperature, MoveCount& count);
  bool reorderSlots(double temperature, MoveCount& count);

  void noteAccepted(MoveCount& count) const;
  std::int64_t drawThreshold(double temperature);

  Random random_;
  SearchState state_;
  decltype(movesOfMix(std::declval<Landscape>())) moves_;
  SlotOrderMove slotOrder_;
  Proposal proposal_;
  /// Exams to draw from, each as often as it should be tried.
  std::vector<ExamId> draws_;
  /// By exam, the temperature of its last move.
  std::vector<double> lastMoved_;
  Candidate best_;
  LoadPricing pricing_;
  /// Batches between tries at whole slots. It grows while they fail.
  double reorderEvery_ = 1;
  int sinceReorder_ = 0;
  double meanEnergy_ = 0;
};

}  // namespace finals
