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
  Schedule start;
  Firmness firmness;
  double heat;
};

class Search {
 public:
  Search(const Placement& placement, const SearchOptions& options)
      : options_(options),
        landscape_(placement, options.kernels),
        budget_(options.budget),
        random_(options.seed) {
    std::vector<double> strengths = landscape_.strength;
    std::sort(strengths.rbegin(), strengths.rend());
    strengths.resize(std::min(landscape_.slots, landscape_.exams));
    cold_ = TUNE("COLD", 0.3) * std::max(1.0, landscape_.smallestStep);
    hot_ = std::max(4 * cold_, TUNE("HOT", 0.7) * std::accumulate(strengths.begin(), strengths.end(), 0.0) /
                                   static_cast<double>(strengths.size()));
  }

  SearchResult run() {
    const std::vector<Schedule> starts = findStarts();
    const int threads = options_.threads;
    std::vector<Job> jobs;
    for (int job = 0; job < std::max(2, threads); ++job) {
      jobs.push_back({starts[job % starts.size()], job % 2 == 0 ? Firmness::firm : Firmness::yielding, hot_});
    }
    const std::vector<Candidate> scouts = anneal(jobs, TUNE("SCOUT", 0.03));
    const bool constrained = !result_.best.rank.keepsHardRules() || !landscape_.placement.links.empty() ||
                             !landscape_.placement.seatCaps.empty();
    const Firmness firmness =
        TUNE("YIELD", 0) > 0 || (constrained && !scouts.empty() && scouts[1].rank < scouts[0].rank)
            ? Firmness::yielding
            : Firmness::firm;
    anneal(std::vector(threads, Job{result_.best.schedule, firmness, hot_}), TUNE("MAIN", 0.4));
    const int rounds = TUNE("ROUNDS", 30);
    for (int round = 0; round < rounds; ++round) {
      jobs.clear();
      for (int job = 0; job < threads; ++job) {
        const double heat =
            hot_ * TUNE("RLOW", 0.2) * std::pow(TUNE("RHIGH", 0.5) / TUNE("RLOW", 0.2), random_.fraction());
        jobs.push_back({result_.best.schedule, firmness, std::max(heat, 4 * cold_)});
      }
      anneal(jobs, 1.0 / (rounds + 1 - round));
    }
    anneal(std::vector(threads, Job{result_.best.schedule, Firmness::firm, std::sqrt(hot_ * cold_)}), 1);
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
    const Placement hard = withoutSoftCosts(landscape_.placement);
    const Landscape bare(hard, options_.kernels);
    const Budget share = budget_.take(TUNE("COLOUR", 0.15));
    const std::vector<std::uint64_t> seeds = drawSeeds(options_.threads);
    std::vector<Candidate> found(options_.threads);
    std::atomic<bool> done = false;
    inParallel(options_.threads, options_.threads, [&](int thread) {
      Random random(seeds[thread]);
      found[thread] = colour(bare, options_.start, share, random, share.countsSteps() ? nullptr : &done);
      done = true;
    });
    const Candidate& best =
        *std::min_element(found.begin(), found.end(), [](auto& a, auto& b) { return a.rank < b.rank; });
    offer(best);
    if (options_.start.empty()) return {best.schedule};
    offer({options_.start});
    return {best.schedule, options_.start};
  }

  std::vector<Candidate> anneal(const std::vector<Job>& jobs, double share) {
    if (isDone() || budget_.isOver()) return {};
    const int count = static_cast<int>(jobs.size());
    const Budget each = budget_.takeEach(share, (count + options_.threads - 1) / options_.threads);
    const std::vector<std::uint64_t> seeds = drawSeeds(jobs.size());
    std::vector<Candidate> found(jobs.size());
    std::atomic<std::int64_t> moves = 0;
    inParallel(count, options_.threads, [&](int index) {
      const Job& job = jobs[index];
      Budget budget = each.started();
      Annealer annealer(landscape_, job.start, job.firmness, seeds[index]);
      const double knee = std::min(job.heat, hot_ * TUNE("KNEE", 0.17));
      if (knee < job.heat && knee > cold_) annealer.cool(job.heat, knee, budget.take(TUNE("KSHARE", 0.7)));
      annealer.cool(std::max(knee, std::min(job.heat, 4 * cold_)), cold_, budget.take(1));
      found[index] = annealer.best();
      moves += annealer.moves();
    });
    result_.moves += moves;
    for (const Candidate& candidate : found) {
      if (candidate.schedule != result_.best.schedule) offer(candidate);
    }
    return found;
  }

  const SearchOptions& options_;
  Landscape landscape_;
  Budget budget_;
  Random random_;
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
