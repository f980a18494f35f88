#include "methods/repair/repair.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "methods/anneal.hpp"
#include "methods/diagnosis/supervise.hpp"
#include "methods/rooms/seating.hpp"
#include "model/parties.hpp"
#include "search/rooms/finishing.hpp"
#include "search/rooms/room_tables.hpp"
#include "search/search.hpp"
#include "search/start/greedy.hpp"
#include "search/state/state.hpp"

namespace finals {
namespace {

/// Enough that a sound schedule is left alone, and far below one conflict.
constexpr int kPairsPerMove = 25;
/// How much dearer moves get after a try that made too many.
constexpr int kMoveCostGrowth = 8;
constexpr int kTries = 4;
/// For the rooms at the earlier times, and at the new ones.
constexpr double kRoomsShare = 0.4;
constexpr double kLastRoomsShare = 0.15;
/// For a change of rooms: above what the rooms of one exam usually cost.
constexpr Cost kFewestChanges = 200 * kPoint;

Problem withFreeRooms(Problem problem) {
  problem.housing = freeOfCost(problem.housing);
  return problem;
}

class Repairer {
 public:
  Repairer(const Problem& problem, const RepairRequest& request, const SolveOptions& options)
      : priced_(problem),
        problem_(withFreeRooms(problem)),
        earlier_(request.earlier),
        options_(options),
        tables_(compileForSearch(problem_, options.exactForTinyTerms)),
        allowance_(request.maxMoves.value_or(problem.examCount()) - request.movesForced),
        moveCost_(request.moveCost.value_or(defaultMoveCost())) {}

  Solution run() {
    const auto start = Budget::Clock::now();
    Budget whole = options_.budget;
    Budget budget = problem_.housing ? whole.take(1 - kLastRoomsShare) : whole;
    const Timetable unmoved = mendRooms(completeGreedily(tables_, earlier_), budget);
    consider(unmoved);
    Cost moveCost = moveCost_;
    const bool limited =
        allowance_ < problem_.examCount() - std::count(earlier_.slots.begin(), earlier_.slots.end(), kNoSlot);
    for (int attempt = 0; attempt < kTries && allowance_ > 0 && (attempt == 0 || !budget.isOver());
         ++attempt) {
      const Timetable found =
          searchFrom(unmoved, withMoveCost(moveCost), moveCost, budget.take(limited ? 0.4 : 1));
      const Timetable trimmed = undoCheapestMoves(found);
      consider(trimmed);
      if (found == trimmed || budget.isOver()) break;
      consider(searchFrom(trimmed, movingOnlyMoved(trimmed), moveCost_, budget.take(0.15)));
      moveCost = std::max(moveCost, kPoint) * kMoveCostGrowth;
    }
    if (allowance_ == 0 && unmoved.slots != earlier_.slots)
      consider(searchFrom(unmoved, movingOnlyMoved(unmoved), moveCost_, budget.take(0.2)));
    const bool needsRooms = problem_.housing && (best_.timetable != unmoved || earlier_.seatings.empty());
    const Timetable best =
        needsRooms ? withCheapestRooms(best_.timetable, earlier_, whole.take(1)) : best_.timetable;
    const Cost objective = rankOf(priced_, best, moveCost_).cost;
    return {best, {.stages = {{.name = "repair", .seconds = secondsSince(start), .objective = objective}}}};
  }

 private:
  Cost defaultMoveCost() const {
    const Weights& weights = problem_.weights;
    Cost pair = std::max({weights.backToBackSameDay, weights.backToBackOvernight, weights.twoInThree});
    if (!weights.gap.empty()) pair += weights.gap.front();
    const Cost cost = kPairsPerMove * (pair > 0 ? pair : kPoint);
    return weights.forbidConflicts || weights.conflict == 0 ? cost : std::min(cost, weights.conflict / 2);
  }

  /// As a share of a move's cost, so that many exams change their rooms before one changes its time.
  Cost roomChangeCost() const { return moveCost_ / kPairsPerMove; }

  /// Of the rooms at these times that differ least from those of `kept`.
  Timetable withCheapestRooms(const Timetable& timetable, const Timetable& kept, const Budget& budget) const {
    SolveOptions options = options_;
    options.budget = budget;
    return searchRooms(priced_, timetable, options, kept, kFewestChanges);
  }

  /// Seats everyone at these times, changing as few rooms as can be. Where that works, those rooms are the
  /// ones to keep from here on, so that no exam takes another time just to spare a change of rooms.
  Timetable mendRooms(Timetable timetable, Budget& budget) {
    if (!problem_.housing) return timetable;
    if (withBestFit(tables_, timetable).seatings != timetable.seatings)
      timetable = withCheapestRooms(timetable, timetable, budget.take(kRoomsShare));
    if (evaluate(problem_, timetable).rooms.unseated == 0 && !earlier_.seatings.empty())
      earlier_.seatings = timetable.seatings;
    RoomTables rooms = *tables_.rooms;
    rooms.preferKeeping(earlier_, roomChangeCost());
    tables_.addRooms(std::move(rooms));
    return timetable;
  }

  /// The parties that have their earlier slot, and not their earlier rooms.
  int roomChanges(const Timetable& timetable) const {
    int changes = 0;
    for (const PartyId party : IdRange<PartyId>(tables_.partyExams.size())) {
      const ExamId exam = tables_.partyExams[party];
      if (timetable[exam] != earlier_[exam] || seatingsOf(earlier_, party).empty()) continue;
      changes += std::ranges::equal(seatingsOf(earlier_, party), seatingsOf(timetable, party), {},
                                    &Seating::room, &Seating::room)
                     ? 0
                     : 1;
    }
    return changes;
  }

  bool hasMoved(const Timetable& timetable, ExamId exam) const {
    return earlier_[exam] != kNoSlot && timetable[exam] != earlier_[exam];
  }

  std::vector<ExamId> moved(const Timetable& timetable) const {
    std::vector<ExamId> exams;
    for (const ExamId exam : problem_.examIds()) {
      if (hasMoved(timetable, exam)) exams.push_back(exam);
    }
    return exams;
  }

  Rank rankOf(const Problem& problem, const Timetable& timetable, Cost moveCost) const {
    Rank rank = evaluate(problem, timetable).rank;
    rank.cost = addTimes(rank.cost + roomChanges(timetable) * roomChangeCost(), std::ssize(moved(timetable)),
                         moveCost);
    return rank;
  }

  void consider(const Timetable& timetable) {
    const Rank rank = rankOf(problem_, timetable, moveCost_);
    if (std::ssize(moved(timetable)) > allowance_ || (!best_.timetable.empty() && best_.rank <= rank)) return;
    best_ = {timetable, rank};
    if (options_.onBest) options_.onBest(timetable, evaluate(priced_, timetable).rank);
  }

  CostTables withMoveCost(Cost moveCost) const {
    CostTables tables = tables_;
    for (const ExamId exam : tables.examIds()) {
      for (const SlotId slot : tables.slotIds()) {
        if (earlier_[exam] != kNoSlot && slot != earlier_[exam]) tables.slotCost[exam][slot] += moveCost;
      }
    }
    return tables;
  }

  /// Pins the exams that are where they were, even where that breaks a rule.
  CostTables movingOnlyMoved(const Timetable& timetable) const {
    CostTables tables = withMoveCost(moveCost_);
    for (const ExamId exam : tables.examIds()) {
      if (timetable[exam] == earlier_[exam]) tables.pin(exam, earlier_[exam]);
    }
    return tables;
  }

  Timetable searchFrom(const Timetable& start, const CostTables& tables, Cost moveCost,
                       const Budget& budget) const {
    // The tables know bans only by a price.
    const auto judge = [&](const Timetable& timetable) { return rankOf(problem_, timetable, moveCost); };
    return search(tables, {.budget = budget,
                           .seed = options_.seed,
                           .threads = options_.threads,
                           .start = start,
                           .judge = judge,
                           .rulesGiveWay = true})
        .best.timetable;
  }

  /// Puts back the exams whose return costs least, until few enough have moved.
  Timetable undoCheapestMoves(const Timetable& timetable) const {
    const std::vector<ExamId> exams = moved(timetable);
    if (std::ssize(exams) <= allowance_) return timetable;
    const Landscape landscape(tables_);
    SearchState state(landscape, timetable, PenaltyMode::full, {});
    const auto undoing = [&](ExamId exam) {
      Proposal proposal{{{exam, earlier_[exam]}},
                        state.row(exam)[earlier_[exam]] - state.row(exam)[state.slotOf(exam)]};
      state.complete(proposal, std::numeric_limits<std::int64_t>::max());
      return proposal;
    };
    const auto lossOf = [&](ExamId exam) {
      const int* rules = tables_.slotRules[exam];
      return std::tuple(rules[earlier_[exam]] - rules[state.slotOf(exam)], undoing(exam).delta, exam);
    };
    // Lazy greedy: only the exam that was cheapest when last priced is priced again.
    std::set<std::tuple<int, std::int64_t, ExamId>> losses;
    for (const ExamId exam : exams) losses.insert(lossOf(exam));
    while (std::ssize(losses) > allowance_) {
      const auto known = losses.extract(losses.begin()).value();
      const ExamId exam = std::get<ExamId>(known);
      if (const auto loss = lossOf(exam); loss > known) {
        losses.insert(loss);
        continue;
      }
      state.apply(undoing(exam));
      // An exam that stood in the way of this one now gains by going back too.
      for (const Neighbor& neighbor : landscape.neighbors[exam]) {
        const ExamId other{neighbor.exam};
        if (state.slotOf(other) != earlier_[exam] && earlier_[other] != timetable[exam]) continue;
        if (std::erase_if(losses, [&](const auto& loss) { return std::get<ExamId>(loss) == other; }) > 0)
          losses.insert(lossOf(other));
      }
    }
    return state.timetable();
  }

  const Problem& priced_;
  /// Its rooms cost nothing, so that no exam takes another time just for cheaper ones.
  Problem problem_;
  Timetable earlier_;
  const SolveOptions& options_;
  CostTables tables_;
  int allowance_;
  Cost moveCost_;
  Candidate best_;
};

}  // namespace

Solution repairWithoutDiagnosis(const Problem& problem, const RepairRequest& request,
                                const SolveOptions& options) {
  return Repairer(problem, request, options).run();
}

Solution repair(const Problem& problem, const RepairRequest& request, SolveOptions options) {
  if (request.maxMoves && *request.maxMoves < request.movesForced) {
    throw InputError({"--max-moves"},
                     fmt::format("{} exams must move, since their slots are no longer in the calendar",
                                 request.movesForced),
                     "Allow at least that many moves");
  }
  options.method = "repair";
  return supervise(problem, options, [&](const Problem&, const SolveOptions& left) {
    return repairWithoutDiagnosis(problem, request, left);
  });
}

}  // namespace finals
