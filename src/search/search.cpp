#include "search/search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/parallel.hpp"
#include "search/cooling.hpp"
#include "search/greedy.hpp"
#include "search/project.hpp"
#include "search/tune.hpp"

namespace finals {
namespace {

/// One run of the annealer.
struct Job {
  /// Empty for a new colouring.
  Schedule start;
  Firmness firmness;
  /// Where on the plan it begins.
  double progress = 0;
};

struct Outcome {
  Candidate best;
  std::vector<Freezing> freezings;
};

class Search {
 public:
  Search(const Placement& placement, const SearchOptions& options)
      : options_(options),
        landscape_(placement, options.kernels),
        hard_(withoutSoftCosts(placement)),
        bare_(hard_, options.kernels),
        budget_(options.budget),
        random_(options.seed) {
    std::vector<double> strengths = landscape_.strength;
    std::sort(strengths.rbegin(), strengths.rend());
    strengths.resize(std::min(landscape_.slots, landscape_.exams));
    cold_ = TUNE("COLD", 0.2) * std::max(1.0, landscape_.smallestStep);
    hot_ = std::max(8 * cold_, TUNE("HOT", 1) * std::accumulate(strengths.begin(), strengths.end(), 0.0) /
                                   static_cast<double>(strengths.size()));
  }

  SearchResult run() {
    const std::vector<Schedule> starts = findStarts();
    const int threads = options_.threads;
    const Placement& placement = landscape_.placement;
    const bool constrained =
        !result_.best.rank.keepsHardRules() || !placement.links.empty() || !placement.seatCaps.empty();
    std::vector<Job> jobs;
    for (int job = 0; job < std::max(constrained || starts.size() > 1 ? 2 : 1, threads); ++job) {
      jobs.push_back(
          {starts[job % starts.size()], job % 2 == 0 || !constrained ? Firmness::firm : Firmness::yielding});
    }
    const double choices = placement.exams * placement.slots;
    const double enough = std::max(2000.0, TUNE("ENOUGH", 10) * choices * choices);
    const auto shareFor = [&](double moves) {
      return moves * secondsPerMove_ / std::max(1e-9, budget_.secondsLeft());
    };
    const auto began = Budget::Clock::now();
    const std::vector<Outcome> scouts =
        anneal(CoolingPlan(hot_, cold_), jobs, std::min(TUNE("SCOUT", 0.04), shareFor(enough)));
    if (scouts.empty()) return result_;
    if (!budget_.countsSteps())
      secondsPerMove_ = secondsSince(began) * threads / static_cast<double>(result_.moves + 1);
    std::vector<Freezing> freezings;
    for (const Outcome& scout : scouts)
      freezings.insert(freezings.end(), scout.freezings.begin(), scout.freezings.end());
    const CoolingPlan plan(freezings, hot_, cold_);
    if (TUNE("TRACE", 0)) {
      for (int q = 0; q <= 10; ++q) printf("%.2f ", plan.temperature(q / 10.0) * landscape_.unit / 1000);
      puts("");
    }
    const Firmness firmness =
        TUNE("YIELD", 0) > 0 || (constrained && scouts[1].best.rank < scouts[0].best.rank)
            ? Firmness::yielding
            : Firmness::firm;
    const Firmness other = firmness == Firmness::firm ? Firmness::yielding : Firmness::firm;

    const double fresh = TUNE("MAIN", 0.5);
    const int runs = static_cast<int>(std::clamp(fresh / shareFor(enough), TUNE("RUNS", 1), 32.0));
    for (int run = 0; run < runs; ++run) {
      const Job job{run == 0 ? result_.best.schedule : Schedule(), run % 4 == 3 ? other : firmness};
      anneal(plan, std::vector(threads, job), std::min(fresh / (runs - run * fresh), 2 * shareFor(enough)));
    }
    const int rounds = TUNE("ROUNDS", 30);
    for (int round = 0; round < rounds; ++round) {
      jobs.clear();
      for (int job = 0; job < threads; ++job) {
        jobs.push_back({result_.best.schedule, runs > 1 && round % 4 == 3 ? other : firmness,
                        TUNE("RLOW", 0.1) + (TUNE("RHIGH", 0.5) - TUNE("RLOW", 0.1)) * random_.fraction()});
      }
      anneal(plan, jobs, std::min(1.0 / (rounds * (1 + TUNE("LAST", 0.1)) - round), shareFor(enough)));
    }
    anneal(plan, std::vector(threads, Job{result_.best.schedule, Firmness::firm, TUNE("POLISH", 0.7)}),
           std::min(1.0, shareFor(enough)));
    return result_;
  }

 private:
  bool isDone() const { return budget_.isStopped() || result_.best.rank <= Rank{.cost = options_.bound}; }

  void offer(const Candidate& found) {
    const Rank rank = options_.judge(found.schedule);
    if (!result_.best.schedule.empty() && result_.best.rank <= rank) return;
    result_.best = {found.schedule, rank};
    if (options_.onBest) options_.onBest(found.schedule, rank);
  }

  std::vector<std::uint64_t> drawSeeds(std::size_t count) {
    std::vector<std::uint64_t> seeds(count);
    for (std::uint64_t& seed : seeds) seed = random_.next();
    return seeds;
  }

  /// Schedules that keep the hard rules, or come as near to that as was found. The best is first.
  std::vector<Schedule> findStarts() {
    const Budget share = budget_.take(TUNE("COLOUR", 0.15));
    const std::vector<std::uint64_t> seeds = drawSeeds(options_.threads);
    std::vector<Candidate> found(options_.threads);
    std::atomic<bool> done = false;
    inParallel(options_.threads, options_.threads, [&](int thread) {
      Random random(seeds[thread]);
      found[thread] = colour(bare_, options_.start, share, random, share.countsSteps() ? nullptr : &done);
      done = true;
    });
    const Candidate& best =
        *std::min_element(found.begin(), found.end(), [](auto& a, auto& b) { return a.rank < b.rank; });
    offer(best);
    if (options_.start.empty()) return {best.schedule};
    offer({options_.start});
    return {best.schedule, options_.start};
  }

  std::vector<Outcome> anneal(const CoolingPlan& plan, const std::vector<Job>& jobs, double share) {
    if (isDone() || budget_.isOver()) return {};
    const int count = static_cast<int>(jobs.size());
    const Budget each = budget_.takeEach(share, (count + options_.threads - 1) / options_.threads);
    const std::vector<std::uint64_t> seeds = drawSeeds(jobs.size());
    std::vector<Outcome> found(jobs.size());
    std::atomic<std::int64_t> moves = 0;
    inParallel(count, options_.threads, [&](int index) {
      const Job& job = jobs[index];
      Budget budget = each.started();
      Random random(seeds[index]);
      const Schedule start =
          job.start.empty() ? colour(bare_, {}, budget.take(0.2), random).schedule : job.start;
      Annealer annealer(landscape_, start, job.firmness, random.next());
      annealer.cool(plan, job.progress, 1, budget.take(1));
      found[index] = {annealer.best(), annealer.freezings()};
      moves += annealer.moves();
    });
    result_.moves += moves;
    for (const Outcome& outcome : found) {
      if (outcome.best.schedule != result_.best.schedule) offer(outcome.best);
    }
    return found;
  }

  const SearchOptions& options_;
  Landscape landscape_;
  Placement hard_;
  Landscape bare_;
  Budget budget_;
  Random random_;
  double secondsPerMove_ = Budget::kSecondsPerStep;
  double hot_ = 0;
  double cold_ = 0;
  SearchResult result_;
};

/// Moves the exams that are in slots which the search may not use.
Schedule usableStart(const Placement& placement, Schedule start) {
  std::vector<int> sittings(placement.slots);
  for (const ExamId exam : placement.examIds()) {
    const int* rules = placement.slotRules[exam];
    if (start[exam] != kNoSlot && rules[start[exam]] > *std::min_element(rules, rules + placement.slots))
      start[exam] = kNoSlot;
    if (start[exam] != kNoSlot)
      sittings[start[exam]] += placement.allowedSlots(exam).size() == 1 ? placement.exams : 1;
  }
  std::vector<SlotId> fullest;
  for (const SlotId slot : placement.slotIds()) fullest.push_back(slot);
  std::stable_sort(fullest.begin(), fullest.end(),
                   [&](SlotId a, SlotId b) { return sittings[a] > sittings[b]; });
  for (int place = placement.maxUsedSlots; place < placement.slots; ++place)
    std::replace(start.begin(), start.end(), fullest[place], kNoSlot);
  return completeGreedily(placement, std::move(start));
}

}  // namespace

SearchResult search(const Placement& placement, const SearchOptions& options) {
  const Projection tied = Projection::joiningTied(placement);
  const std::optional<Placement> joined =
      tied.size() < placement.exams ? std::optional(tied.apply(placement)) : std::nullopt;
  const Placement& searched = joined ? *joined : placement;
  SearchOptions inner = options;
  if (!options.start.empty()) inner.start = usableStart(searched, tied.down(options.start));
  inner.judge = [&](const Schedule& part) {
    return options.judge ? options.judge(tied.up(part)) : placement.rank(tied.up(part));
  };
  if (options.onBest)
    inner.onBest = [&](const Schedule& part, const Rank& rank) { options.onBest(tied.up(part), rank); };
  SearchResult result = Search(searched, inner).run();
  result.best.schedule = tied.up(result.best.schedule);
  return result;
}

}  // namespace finals
