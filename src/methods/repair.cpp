#include "methods/repair.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "methods/anneal.hpp"
#include "methods/supervise.hpp"
#include "search/greedy.hpp"
#include "search/search.hpp"
#include "search/state.hpp"

namespace finals {
namespace {

/// Enough that a sound schedule is left alone, and far below one conflict.
constexpr int kPairsPerMove = 25;
/// How much dearer moves get after a try that made too many.
constexpr int kMoveCostGrowth = 8;
constexpr int kTries = 4;

class Repairer {
 public:
  Repairer(const Problem& problem, const RepairRequest& request, const SolveOptions& options)
      : problem_(problem),
        earlier_(request.earlier),
        options_(options),
        placement_(placementForSearch(problem)),
        allowance_(request.maxMoves.value_or(problem.examCount()) - request.movesForced),
        moveCost_(request.moveCost.value_or(defaultMoveCost())) {}

  Solution run() {
    const auto start = Budget::Clock::now();
    const Schedule unmoved = completeGreedily(placement_, earlier_);
    consider(unmoved);
    Budget budget = options_.budget;
    Cost moveCost = moveCost_;
    const bool limited =
        allowance_ < problem_.examCount() - std::count(earlier_.begin(), earlier_.end(), kNoSlot);
    for (int attempt = 0; attempt < kTries && allowance_ > 0 && !budget.isStopped(); ++attempt) {
      const Schedule found = searchFrom(unmoved, withMoveCost(moveCost), budget.take(limited ? 0.4 : 1));
      const Schedule trimmed = undoCheapestMoves(found);
      consider(trimmed);
      if (found == trimmed) break;
      consider(searchFrom(trimmed, movingOnlyMoved(trimmed), budget.take(0.15)));
      moveCost = std::max(moveCost, kPoint) * kMoveCostGrowth;
    }
    if (allowance_ == 0 && unmoved != earlier_)
      consider(searchFrom(unmoved, movingOnlyMoved(unmoved), budget.take(0.2)));
    const Stage stage{.name = "repair", .seconds = secondsSince(start), .objective = best_.rank.cost};
    return {best_.schedule, {.stages = {stage}}};
  }

 private:
  Cost defaultMoveCost() const {
    const Weights& weights = problem_.weights;
    Cost pair = std::max({weights.backToBackSameDay, weights.backToBackOvernight, weights.twoInThree});
    if (!weights.gap.empty()) pair += weights.gap.front();
    const Cost cost = kPairsPerMove * (pair > 0 ? pair : kPoint);
    return weights.forbidConflicts || weights.conflict == 0 ? cost : std::min(cost, weights.conflict / 2);
  }

  bool hasMoved(const Schedule& schedule, ExamId exam) const {
    return earlier_[exam] != kNoSlot && schedule[exam] != earlier_[exam];
  }

  std::vector<ExamId> moved(const Schedule& schedule) const {
    std::vector<ExamId> exams;
    for (const ExamId exam : problem_.examIds()) {
      if (hasMoved(schedule, exam)) exams.push_back(exam);
    }
    return exams;
  }

  Rank rankOf(const Schedule& schedule) const {
    Rank rank = evaluate(problem_, schedule).rank;
    rank.cost = addTimes(rank.cost, std::ssize(moved(schedule)), moveCost_);
    return rank;
  }

  void consider(const Schedule& schedule) {
    const Rank rank = rankOf(schedule);
    if (std::ssize(moved(schedule)) > allowance_ || (!best_.schedule.empty() && best_.rank <= rank)) return;
    best_ = {schedule, rank};
    if (options_.onBest) options_.onBest(schedule, evaluate(problem_, schedule).rank);
  }

  Placement withMoveCost(Cost moveCost) const {
    Placement placement = placement_;
    for (const ExamId exam : placement.examIds()) {
      for (const SlotId slot : placement.slotIds()) {
        if (earlier_[exam] != kNoSlot && slot != earlier_[exam]) placement.slotCost[exam][slot] += moveCost;
      }
    }
    return placement;
  }

  /// Pins the exams that are where they were, even where that breaks a rule.
  Placement movingOnlyMoved(const Schedule& schedule) const {
    Placement placement = withMoveCost(moveCost_);
    for (const ExamId exam : placement.examIds()) {
      if (schedule[exam] == earlier_[exam]) placement.pin(exam, earlier_[exam]);
    }
    return placement;
  }

  Schedule searchFrom(const Schedule& start, const Placement& placement, const Budget& budget) const {
    return search(placement,
                  {.budget = budget, .seed = options_.seed, .threads = options_.threads, .start = start})
        .best.schedule;
  }

  /// Puts back the exams whose return costs least, until few enough have moved.
  Schedule undoCheapestMoves(const Schedule& schedule) const {
    std::vector<ExamId> exams = moved(schedule);
    if (std::ssize(exams) <= allowance_) return schedule;
    const Landscape landscape(placement_);
    SearchState state(landscape, schedule, Firmness::firm, {});
    const auto undoing = [&](ExamId exam) {
      Proposal proposal{{{exam, earlier_[exam]}},
                        state.row(exam)[earlier_[exam]] - state.row(exam)[state.slotOf(exam)]};
      state.complete(proposal, std::numeric_limits<std::int64_t>::max());
      return proposal;
    };
    while (std::ssize(exams) > allowance_) {
      std::vector<std::pair<int, std::int64_t>> losses;
      for (const ExamId exam : exams) {
        const int* rules = placement_.slotRules[exam];
        losses.emplace_back(rules[earlier_[exam]] - rules[state.slotOf(exam)], undoing(exam).delta);
      }
      const auto cheapest = exams.begin() + (std::min_element(losses.begin(), losses.end()) - losses.begin());
      state.apply(undoing(*cheapest));
      exams.erase(cheapest);
    }
    return state.schedule();
  }

  const Problem& problem_;
  const Schedule& earlier_;
  const SolveOptions& options_;
  Placement placement_;
  int allowance_;
  Cost moveCost_;
  Candidate best_;
};

}  // namespace

Solution repair(const Problem& problem, const RepairRequest& request, SolveOptions options) {
  if (request.maxMoves && *request.maxMoves < request.movesForced) {
    throw InputError({"--max-moves"},
                     fmt::format("{} exams must move, since their slots are no longer in the calendar",
                                 request.movesForced),
                     "Allow at least that many moves");
  }
  options.method = "repair";
  return supervise(problem, options, [&](const Problem&, const SolveOptions& left) {
    return Repairer(problem, request, left).run();
  });
}

}  // namespace finals
