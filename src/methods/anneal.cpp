#include "methods/anneal.hpp"

#include "score/lower_bound.hpp"
#include "search/cost/compile.hpp"
#include "search/rooms/room_tables.hpp"
#include "search/search.hpp"

namespace finals {

CostTables compileForSearch(const Problem& problem, bool exactIfTiny) {
  // Counting student by student is some fifty times slower, which only a tiny term can afford.
  constexpr int kTinyExams = 12;
  constexpr std::int64_t kTinySeats = 2000;
  const bool tiny = problem.examCount() <= kTinyExams && problem.enrollment->seats() <= kTinySeats;
  CostTables tables = compile(problem, tiny && exactIfTiny ? Detail::exact : Detail::sums);
  if (problem.roomProblem) tables.addRooms(RoomTables(problem));
  return tables;
}

Solution anneal(const Problem& problem, const SolveOptions& options) {
  const auto start = Budget::Clock::now();
  const Cost bound = lowerBound(problem);
  const CostTables tables = compileForSearch(problem, options.exactForTinyTerms);
  SearchOptions searching{
      .budget = options.budget,
      .seed = options.seed,
      .threads = options.threads,
      .start = options.start,
      .judge = [&](const Timetable& timetable) { return evaluate(problem, timetable).rank; },
      .onBest = options.onBest,
      .bound = bound,
      .rulesGiveWay = true};
  SearchResult result = search(tables, searching);
  if (options.budget.isStopped()) {
    // A long run that is stopped early is still hot, and a moment's cooling beats all that it has seen.
    constexpr double kLastMoment = 0.4;
    searching.budget = Budget::ofSeconds(kLastMoment);
    searching.start = result.best.timetable;
    searching.onBest = nullptr;
    const SearchResult cooled = search(tables, searching);
    if (cooled.best.rank < result.best.rank) result.best = cooled.best;
  }
  const Rank& rank = result.best.rank;
  const Stage stage{.name = "anneal",
                    .seconds = secondsSince(start),
                    .objective = rank.cost,
                    .bound = bound == kNoBound ? std::nullopt : std::optional(bound),
                    .proven = rank == Rank{.cost = bound},
                    .moves = result.moves.steps};
  return {result.best.timetable, {.stages = {stage}}};
}

}  // namespace finals
