#pragma once

#include "search/moves/move_counts.hpp"
#include "search/start/colouring.hpp"

namespace finals {

struct SearchOptions {
  /// For each thread.
  Budget budget;
  std::uint64_t seed = 1;
  int threads = 1;
  /// Where to begin. It may be empty, lack slots, or break rules.
  Timetable start;
  /// Ranks finished schedules, where the cost tables only comes near what counts.
  std::function<Rank(const Timetable&)> judge;
  /// Hears of each better schedule. Calls never overlap.
  std::function<void(const Timetable&, const Rank&)> onBest;
  /// No schedule costs less, so one that costs this and keeps the rules ends the search.
  Cost bound = 0;
  Kernels kernels = vectorKernels();
  /// Where the hard rules do not all hold, an exam may leave the slots that its own rules allow.
  bool rulesGiveWay = false;
  /// The start is nearly as good as can be, so only the cold part of the search is run.
  bool refines = false;
};

struct SearchResult {
  Candidate best;
  MoveCounts moves;
  /// It ended early, to let rules give way.
  bool gaveUp = false;
};

/// The native search. With a budget of steps, the same seed and threads give the same result.
SearchResult search(const CostTables& tables, const SearchOptions& options);

}  // namespace finals
