#include "search/anneal/stages.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/basics/parallel.hpp"
#include "search/anneal/population.hpp"
#include "search/rooms/finishing.hpp"
#include "search/start/greedy.hpp"
#include "search/start/open_slots.hpp"
#include "search/tuning.hpp"

namespace finals {
namespace {

// Shares of what is left of the budget, in the order of their use.
/// Where a start that only needs refining lacks seats.
constexpr double kSeatingAllShare = 0.5;
FINALS_TUNED(kScoutShare, 0.04);
FINALS_TUNED(kPopulationShare, 0.9);
constexpr double kReheatShare = 0.9;
constexpr double kMendingShare = 0.1;
/// Where the hard rules cannot hold, for weighing them against each other.
constexpr double kMeltShare = 0.1;

// A run's length in moves is one of these factors times (exams x slots)^2. Somewhere between the first two,
// starting another population pays better than running on. After the third, nothing is left to find.
FINALS_TUNED(kLeastMemberWork, 0.03);
FINALS_TUNED(kMostMemberWork, 0.2);
constexpr double kAmpleWork = 10;
/// With rooms, a full population of short runs does best, and more time had best go into longer ones.
FINALS_TUNED(kLeastMemberWorkWithRooms, 0.005);
FINALS_TUNED(kMostMemberWorkWithRooms, 0.1);
/// About a second. Cornell's term and the middling Toronto instances do best near it.
FINALS_TUNED(kUsualMemberMoves, 5e6);
constexpr double kLeastMoves = 2000;

/// More time had best go into further populations, which choose the large exams' slots anew.
FINALS_TUNED(kMostMembers, 24);
FINALS_TUNED(kMostMembersWithRooms, 8);
constexpr int kMostPopulations = 32;
constexpr int kMostStretches = 50;
constexpr int kLeastStretchSweeps = 16;
constexpr int kReheats = 10;

/// Where on the plan a reheat may begin, and where the last polish does.
constexpr double kHottestReheat = 0.2;
constexpr double kCoolestReheat = 0.7;
constexpr double kPolish = 0.8;
/// The same for a start that only needs refining.
FINALS_TUNED(kHottestRefining, 0.6);
constexpr double kSeating = 0.55;
constexpr double kMending = 0.95;

/// One run of an annealer.
struct Job {
  Timetable start;
  PenaltyMode mode;
  LoadPricing pricing;
  /// Where on the plan it begins.
  double progress = 0;
};

/// Colours the graph, scouts for temperatures, cools populations, and reheats the best schedule.
class Search {
 public:
  Search(const CostTables& tables, const SearchOptions& options)
      : options_(options),
        landscape_(tables, options.kernels),
        hard_(withoutSoftCosts(tables)),
        bare_(hard_, options.kernels),
        budget_(options.budget),
        random_(options.seed),
        plan_(landscape_) {}

  SearchResult run() {
    const std::vector<Timetable> starts = findStarts();
    if (options_.rulesGiveWay && !landscape_.tables.relaxed && seemsImpossible(starts.front())) {
      result_.gaveUp = true;
      return result_;
    }
    // A scout would seat them too, and so replace a start that is far better otherwise.
    if (options_.refines && !result_.best.rank.keepsHardRules()) {
      anneal(
          std::vector(options_.threads, Job{starts.back(), PenaltyMode::full, LoadPricing::rising, kSeating}),
          cappedShare(kSeatingAllShare));
    }
    scout(starts);
    if (options_.refines) return refine();
    const double longest = landscape_.tables.rooms ? work(kMostMemberWorkWithRooms) : memberMoves();
    const double full = std::min(mostMembersForAThread() * longest, work(kAmpleWork));
    const int populations =
        static_cast<int>(std::clamp<double>(kPopulationShare * movesLeft() / full, 1, kMostPopulations));
    // With time to spare, every second try takes another penalty mode than scouted best.
    varies_ =
        kPopulationShare * movesLeft() >= kMostPopulations * work(kAmpleWork) || memberMoves() <= kLeastMoves;
    for (int index = 0; index < populations && !isDone(); ++index) {
      evolve(index, cappedShare(kPopulationShare / (populations - index * kPopulationShare)));
    }
    for (int round = 0; round < kReheats; ++round) {
      std::vector<Job> jobs(options_.threads,
                            {result_.best.timetable, modeFor(round), LoadPricing::floating});
      for (Job& job : jobs) job.progress = std::lerp(kHottestReheat, kCoolestReheat, random_.fraction());
      anneal(jobs, cappedShare(kReheatShare / (kReheats - round * kReheatShare)));
    }
    anneal(std::vector(options_.threads,
                       Job{result_.best.timetable, PenaltyMode::full, LoadPricing::fixed, kPolish}),
           cappedShare(1));
    return result_;
  }

 private:
  /// The first run is cold, to mend what is broken with the least harm.
  SearchResult refine() {
    const auto reheat = [&](PenaltyMode mode, LoadPricing pricing, double progress, double share) {
      anneal(std::vector(options_.threads, Job{result_.best.timetable, mode, pricing, progress}),
             cappedShare(share));
    };
    reheat(mode_, LoadPricing::fixed, kMending, kMendingShare);
    for (int round = 0; round < kReheats; ++round) {
      reheat(mode_, LoadPricing::floating, std::lerp(kHottestRefining, kMending, random_.fraction()),
             kReheatShare / (kReheats - round * kReheatShare));
    }
    reheat(PenaltyMode::full, LoadPricing::fixed, kMending, 1);
    return result_;
  }

  bool isSettled() const { return budget_.isStopped() || result_.best.rank <= Rank{.cost = options_.bound}; }
  bool isDone() const { return budget_.isOver() || isSettled(); }
  bool hasClashes(const Timetable& timetable) const { return hard_.rank(timetable).forbiddenConflicts > 0; }

  /// Whether the colouring left a rule broken that another choice of rules to break might spare.
  bool seemsImpossible(const Timetable& coloured) const {
    return hard_.rank(coloured).broken > hard_.unavoidableBreaches() ||
           (landscape_.tables.forbidConflicts && hasClashes(coloured)) ||
           std::ranges::any_of(hard_.links, [&](const Link& link) {
             return link.banned && hard_.breachOf(link, coloured[link.first], coloured[link.second]) > 0;
           });
  }

  double work(double factor) const {
    return std::max(kLeastMoves, factor * std::pow(landscape_.exams * landscape_.slots, 2));
  }
  double memberMoves() const {
    return landscape_.tables.rooms
               ? std::clamp(kUsualMemberMoves, work(kLeastMemberWorkWithRooms),
                            work(kMostMemberWorkWithRooms))
               : std::clamp(kUsualMemberMoves, work(kLeastMemberWork), work(kMostMemberWork));
  }
  int mostMembersForAThread() const {
    return static_cast<int>(
        std::ceil((landscape_.tables.rooms ? kMostMembersWithRooms : kMostMembers) / options_.threads));
  }
  double movesLeft() const { return std::max(1.0, budget_.secondsLeft() / secondsPerMove_); }
  /// At most ample work, so that a small problem ends early.
  double cappedShare(double share) const { return std::min(share, work(kAmpleWork) / movesLeft()); }

  PenaltyMode modeFor(int attempt) const {
    if (!varies_ || attempt % 2 == 0) return mode_;
    return attempt % 4 == 1 ? PenaltyMode::adaptive : PenaltyMode::full;
  }

  void offer(const Timetable& timetable) {
    if (timetable == result_.best.timetable) return;
    const Rank rank = options_.judge(timetable);
    if (!result_.best.timetable.empty() && result_.best.rank <= rank) return;
    result_.best = {timetable, rank};
    if (options_.onBest) options_.onBest(timetable, rank);
  }

  /// A schedule that keeps the hard rules, or comes as near to that as was found.
  Timetable colourOnAllThreads(const Timetable& start, const Budget& budget) {
    std::vector<Random> randoms;
    while (std::ssize(randoms) < options_.threads) randoms.emplace_back(random_.next());
    std::vector<Candidate> found(options_.threads);
    std::atomic<bool> done = false;
    inParallel(options_.threads, options_.threads, [&](int thread) {
      Random random = randoms[thread];
      found[thread] = colour(bare_, start, budget, random, budget.countsSteps() ? nullptr : &done);
      done = true;
    });
    return std::min_element(found.begin(), found.end(), [](auto& a, auto& b) { return a.rank < b.rank; })
        ->timetable;
  }

  /// Anneals at temperatures at which hard rules break, to find the ones that had best be broken.
  Timetable melt(const Timetable& start, double share) {
    const std::vector<Job> jobs(options_.threads, {start, PenaltyMode::full, LoadPricing::fixed});
    const std::vector<Annealer> melted = anneal(jobs, cappedShare(share), plan_.above(landscape_.rulePrice));
    return melted.empty() ? start
                          : std::ranges::min(melted, {}, [](const Annealer& one) { return one.best().rank; })
                                .best()
                                .timetable;
  }

  std::vector<Timetable> findStarts() {
    if (landscape_.tables.relaxed) {
      offer(withBestFit(landscape_.tables, options_.start));
      melt(options_.start, kMeltShare);
      return {result_.best.timetable};
    }
    std::vector<Timetable> starts{colourOnAllThreads(options_.start, budget_.take(kColouringShare))};
    if (!options_.start.empty()) starts.push_back(options_.start);
    for (Timetable& start : starts) {
      if (start.slots == options_.start.slots) start = options_.start;
      start = withBestFit(landscape_.tables, start);
      offer(start);
    }
    return starts;
  }

  /// Short runs, which show at what temperatures the exams freeze, how fast a move is, and how firm to be.
  void scout(const std::vector<Timetable>& starts) {
    const CostTables& tables = landscape_.tables;
    std::vector kinds{hasClashes(starts.front()) ? PenaltyMode::full : PenaltyMode::strict};
    if (kinds.front() == PenaltyMode::strict && !tables.neverBuysConflicts())
      kinds.push_back(PenaltyMode::full);
    if (!result_.best.rank.keepsHardRules() || result_.best.rank.conflicts > 0 || !tables.links.empty())
      kinds.push_back(PenaltyMode::adaptive);
    std::vector<Job> jobs;
    for (std::size_t job = 0; job < std::max<std::size_t>({kinds.size(), starts.size(),
                                                           static_cast<std::size_t>(options_.threads)});
         ++job) {
      jobs.push_back({starts[job % starts.size()], kinds[job % kinds.size()], LoadPricing::fixed});
    }
    const auto began = Budget::Clock::now();
    const std::int64_t stepsBefore = result_.moves.steps;
    const std::vector<Annealer> scouts = anneal(jobs, cappedShare(kScoutShare));
    if (scouts.empty()) return;
    if (!budget_.countsSteps())
      secondsPerMove_ =
          secondsSince(began) * options_.threads / static_cast<double>(result_.moves.steps - stepsBefore + 1);

    std::vector<Freezing> freezings;
    std::size_t best = 0;
    for (std::size_t job = 0; job < jobs.size(); ++job) {
      const std::vector<Freezing> own = scouts[job].freezings();
      freezings.insert(freezings.end(), own.begin(), own.end());
      // A run at full prices that bought no clash shows nothing that a strict one could not do.
      const Candidate& found = scouts[job].best();
      if (found.rank < scouts[best].best().rank &&
          (jobs[job].mode != PenaltyMode::full || hasClashes(found.timetable)))
        best = job;
    }
    const auto steps = static_cast<double>(result_.moves.steps - stepsBefore);
    plan_.focusOn(freezings, steps / static_cast<double>(freezings.size()));
    mode_ = jobs[best].mode;
  }

  void evolve(int attempt, double share) {
    const bool melts = attempt > 0 && landscape_.tables.relaxed;
    const Timetable melted =
        melts ? melt(randomTimetable(hard_, preferredSlots(hard_, random_), random_), share * kColouringShare)
              : Timetable();
    const double moves = share * movesLeft();
    Budget budget = budget_.take(share);
    // Moves may not lead from one colouring to every other, so later populations start from new ones.
    const Timetable start = attempt == 0 ? result_.best.timetable
                            : melts      ? melted
                                         : colourOnAllThreads({}, budget.take(kColouringShare));
    const int members =
        static_cast<int>(std::clamp<double>(moves / memberMoves(), 1, mostMembersForAThread()));
    const int stretches = static_cast<int>(
        std::clamp<double>(moves / members / landscape_.exams / kLeastStretchSweeps, 1, kMostStretches));
    Population population(
        Annealer(landscape_, start, modeFor(attempt), LoadPricing::floating, random_.next()),
        members * options_.threads, options_.threads);
    std::optional<Rank> offered;
    for (int stretch = 0; stretch < stretches && !isSettled(); ++stretch) {
      population.cool(plan_, 1.0 * stretch / stretches, (stretch + 1.0) / stretches,
                      budget.take(1.0 / (stretches - stretch)), random_);
      if (std::exchange(offered, population.best().rank) != population.best().rank)
        offer(population.best().timetable);
    }
    result_.moves.add(population.moves());
  }

  std::vector<Annealer> anneal(const std::vector<Job>& jobs, double share) {
    return anneal(jobs, share, plan_);
  }

  std::vector<Annealer> anneal(const std::vector<Job>& jobs, double share, const CoolingPlan& plan) {
    if (isDone()) return {};
    const int count = static_cast<int>(jobs.size());
    const Budget each = budget_.takeEach(share, (count + options_.threads - 1) / options_.threads);
    std::vector<Annealer> annealers;
    annealers.reserve(count);
    for (const Job& job : jobs)
      annealers.emplace_back(landscape_, job.start, job.mode, job.pricing, random_.next());
    std::vector<MoveCounts> moves(count);
    inParallel(count, options_.threads, [&](int index) {
      moves[index] = annealers[index].cool(plan, jobs[index].progress, 1, each.started());
    });
    for (const MoveCounts& own : moves) result_.moves.add(own);
    for (const Annealer& annealer : annealers) offer(annealer.best().timetable);
    return annealers;
  }

  const SearchOptions& options_;
  Landscape landscape_;
  CostTables hard_;
  Landscape bare_;
  Budget budget_;
  Random random_;
  CoolingPlan plan_;
  PenaltyMode mode_ = PenaltyMode::full;
  bool varies_ = false;
  double secondsPerMove_ = Budget::kSecondsPerStep;
  SearchResult result_;
};

}  // namespace

SearchResult runStages(const CostTables& tables, const SearchOptions& options) {
  return Search(tables, options).run();
}

}  // namespace finals
