#include "methods/diagnosis/diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <numeric>

#include "methods/diagnosis/conditions.hpp"
#include "search/cost/compile.hpp"
#include "search/cost/projection.hpp"
#include "search/proof/proof.hpp"
#include "search/start/colouring.hpp"

namespace finals {
namespace {

using Indexes = std::vector<int>;

std::string namesOf(const Problem& problem, const std::vector<ExamId>& exams) {
  constexpr std::size_t kNamed = 60;
  std::vector<std::string> names;
  for (std::size_t i = 0; i < std::min(kNamed, exams.size()); ++i)
    names.push_back(problem.exam(exams[i]).name);
  return fmt::format("{}{}", fmt::join(names, ", "), exams.size() > kNamed ? ", and more" : "");
}

/// `problem` has only the conditions that clash.
void describeObstacle(const Problem& problem, const Obstacle& obstacle, Diagnosis& diagnosis) {
  const std::string names = namesOf(problem, obstacle.exams);
  diagnosis.exams = obstacle.exams;
  diagnosis.cause = problem.frontLoad ? "front-loading" : "rules";
  switch (obstacle.kind) {
    case Obstacle::Kind::noSlot:
      diagnosis.reason = fmt::format("They leave no slot for {}.", names);
      break;
    case Obstacle::Kind::clique:
      if (!problem.frontLoad) diagnosis.cause = "clique";
      diagnosis.reason =
          fmt::format("These {} exams {}, and there {} {} slot{} for them: {}.", obstacle.exams.size(),
                      problem.rules.empty() ? "all share students" : "must all be at different times",
                      obstacle.available == 1 ? "is" : "are", obstacle.available,
                      obstacle.available == 1 ? "" : "s", names);
      break;
    case Obstacle::Kind::colouring:
      if (!problem.frontLoad) diagnosis.cause = "clique";
      diagnosis.reason = fmt::format(
          "These {} exams need more than {} slots to keep apart those that {}: {}.", obstacle.exams.size(),
          obstacle.available, problem.rules.empty() ? "share students" : "must be at different times", names);
      break;
    case Obstacle::Kind::seats:
      diagnosis.cause = "seats";
      diagnosis.reason = fmt::format(
          "{} seats are needed for {}, and there are at most {}.", obstacle.needed,
          std::ssize(obstacle.exams) == problem.examCount() ? "all the exams" : names, obstacle.available);
      break;
    case Obstacle::Kind::exhausted:
      diagnosis.reason = fmt::format("Every way to place these exams breaks one of them: {}.", names);
  }
}

Indexes without(Indexes set, std::size_t from, std::size_t count) {
  const auto first = set.begin() + static_cast<std::ptrdiff_t>(from);
  set.erase(first, first + static_cast<std::ptrdiff_t>(std::min(count, set.size() - from)));
  return set;
}

/// Looks for a smallest set of conditions that can be proved to clash.
class ClashFinder {
 public:
  ClashFinder(const Conditions& conditions, Budget budget) : conditions_(conditions), budget_(budget) {}

  /// Keeps the set if it clashes.
  bool tryClash(const Indexes& set, double share) {
    const Problem problem = conditions_.with(set);
    budget_.spend(std::ssize(problem.enrollment->pairs) / 8 + 100);
    auto obstacle = findObstacle(compile(problem, Detail::pairs), budget_.take(share));
    if (obstacle) {
      clash_ = set;
      obstacle_ = std::move(*obstacle);
    }
    return obstacle.has_value();
  }

  /// Drops runs of conditions, ever shorter, while the rest still clash.
  void shrink() {
    for (std::size_t run = std::bit_floor(clash_.size()); run > 0; run /= 2) {
      for (std::size_t from = 0; from < clash_.size() && !budget_.isStopped();) {
        if (!tryClash(without(clash_, from, run), kShare)) from += run;
      }
    }
  }

  /// No part of the set clashes, but a smaller set of other conditions may.
  void trySmallerSets() {
    for (std::size_t size = 1; size < clash_.size(); ++size) {
      std::vector<char> chosen(conditions_.all.size());
      std::fill_n(chosen.begin(), size, 1);
      do {
        Indexes set;
        for (int index = 0; index < std::ssize(chosen); ++index) {
          if (chosen[index] != 0) set.push_back(index);
        }
        if (budget_.isOver()) return;
        if (!std::includes(clash_.begin(), clash_.end(), set.begin(), set.end()) && tryClash(set, kShare / 4))
          return;
      } while (std::prev_permutation(chosen.begin(), chosen.end()));
    }
  }

  Diagnosis result() const {
    Diagnosis diagnosis{.proved = true};
    for (const int index : clash_) diagnosis.rules.push_back(conditions_.all[index].text);
    describeObstacle(conditions_.with(clash_), obstacle_, diagnosis);
    return diagnosis;
  }

 private:
  /// Of what is left, for one proof. Most take a tiny part of that, or cannot be had at all.
  static constexpr double kShare = 0.2;

  const Conditions& conditions_;
  Budget budget_;
  Indexes clash_;
  Obstacle obstacle_{};
};

}  // namespace

Rank quickestRank(const Problem& problem, Budget budget, std::uint64_t seed) {
  CostTables tables = compile(problem, Detail::pairs);
  // Clashes that have a price are no hard rules.
  for (Edge& edge : tables.edges) edge.clash = 0;
  const Projection tied = Projection::joiningTied(tables);
  const CostTables hard = withoutSoftCosts(tied.apply(tables));
  Random random(seed);
  return tables.rank(tied.up(colour(Landscape(hard), {}, budget, random).timetable));
}

Diagnosis diagnose(const Problem& problem, bool conflictsToo, Budget budget, std::uint64_t seed) {
  const Conditions conditions(problem, conflictsToo);
  Indexes all(conditions.all.size());
  std::iota(all.begin(), all.end(), 0);
  ClashFinder finder(conditions, budget);
  if (finder.tryClash(all, 0.4)) {
    finder.shrink();
    finder.trySmallerSets();
    return finder.result();
  }

  Diagnosis diagnosis{.cause = "not found in time"};
  for (std::size_t index = conflictsToo ? 1 : 0; index < all.size() && !budget.isOver(); ++index) {
    const Budget share = budget.take(1.0 / static_cast<double>(all.size() - index));
    if (quickestRank(conditions.with(without(all, index, 1)), share, seed).keepsHardRules())
      diagnosis.rules.push_back(conditions.all[index].text);
  }
  return diagnosis;
}

}  // namespace finals
