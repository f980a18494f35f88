#include "search/search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/parallel.hpp"
#include "search/anneal/population.hpp"
#include "search/cost/projection.hpp"
#include "search/rooms/finishing.hpp"
#include "search/start/greedy.hpp"
#include "search/start/open_slots.hpp"

namespace finals {
namespace {

// Shares of what is left of the budget, in the order of their use.
constexpr double kSlotTrialShare = 0.07;
constexpr double kColouringShare = 0.15;
constexpr double kScoutShare = 0.04;
constexpr double kPopulationShare = 0.9;
constexpr double kReheatShare = 0.9;
/// Where the hard rules cannot hold: for weighing them against each other, and for the search before the
/// exams that keep a same-slot rule are joined.
constexpr double kMeltShare = 0.1;
constexpr double kUnjoinedShare = 0.3;

// A run's length in moves is one of these factors times (exams x slots)^2. Somewhere between the first two,
// starting another population pays better than running on. After the third, nothing is left to find.
constexpr double kLeastMemberWork = 0.03;
constexpr double kMostMemberWork = 0.1;
constexpr double kAmpleWork = 10;
/// About a second. Cornell's term and the middling Toronto instances do best near it.
constexpr double kUsualMemberMoves = 5e6;
constexpr double kLeastMoves = 2000;

/// On Cornell's term, larger populations all end alike, and the best of several of this size is better.
constexpr int kMostMembers = 8;
constexpr int kMostPopulations = 32;
constexpr int kMostStretches = 50;
constexpr int kLeastStretchSweeps = 16;
constexpr int kReheats = 10;
/// Where on the plan a reheat may begin, and where the last polish does.
constexpr double kHottestReheat = 0.2;
constexpr double kCoolestReheat = 0.7;
constexpr double kPolish = 0.8;

std::int64_t unavoidableBreaches(const CostTables& tables) {
  std::int64_t breaches = 0;
  for (const ExamId exam : tables.examIds())
    breaches += *std::min_element(tables.slotRules[exam], tables.slotRules[exam] + tables.slots);
  return breaches;
}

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
    scout(starts);
    const double full = std::min(mostMembersForAThread() * memberMoves(), work(kAmpleWork));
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
  bool isSettled() const { return budget_.isStopped() || result_.best.rank <= Rank{.cost = options_.bound}; }
  bool isDone() const { return budget_.isOver() || isSettled(); }
  bool hasClashes(const Timetable& timetable) const { return hard_.rank(timetable).forbiddenConflicts > 0; }

  /// Whether the colouring left a rule broken that another choice of rules to break might spare.
  bool seemsImpossible(const Timetable& coloured) const {
    return hard_.rank(coloured).broken > unavoidableBreaches(hard_) ||
           (landscape_.tables.forbidConflicts && hasClashes(coloured)) ||
           std::ranges::any_of(hard_.links, [&](const Link& link) {
             return link.banned && hard_.breachOf(link, coloured[link.first], coloured[link.second]) > 0;
           });
  }

  double work(double factor) const {
    return std::max(kLeastMoves, factor * std::pow(landscape_.exams * landscape_.slots, 2));
  }
  double memberMoves() const {
    return std::clamp(kUsualMemberMoves, work(kLeastMemberWork), work(kMostMemberWork));
  }
  int mostMembersForAThread() const { return (kMostMembers + options_.threads - 1) / options_.threads; }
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
    if (kinds.front() == PenaltyMode::strict && !tables.forbidConflicts) kinds.push_back(PenaltyMode::full);
    if (!result_.best.rank.keepsHardRules() || !tables.links.empty()) kinds.push_back(PenaltyMode::adaptive);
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
    plan_.focusOn(freezings);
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

/// Moves the exams that are in slots which the search may not use.
Timetable usableStart(const CostTables& tables, Timetable start) {
  std::vector<int> examsIn(tables.slots);
  for (const ExamId exam : tables.examIds()) {
    const std::vector<SlotId> allowed = tables.allowedSlots(exam);
    if (!std::ranges::binary_search(allowed, start[exam])) start[exam] = kNoSlot;
    if (start[exam] != kNoSlot) examsIn[start[exam]] += allowed.size() == 1 ? tables.exams : 1;
  }
  std::vector<SlotId> fullest;
  for (const SlotId slot : tables.slotIds()) fullest.push_back(slot);
  std::stable_sort(fullest.begin(), fullest.end(),
                   [&](SlotId a, SlotId b) { return examsIn[a] > examsIn[b]; });
  for (int place = tables.maxUsedSlots; place < tables.slots; ++place)
    std::replace(start.slots.begin(), start.slots.end(), fullest[place], kNoSlot);
  return completeGreedily(tables, std::move(start));
}

/// Tries spread slots against a free choice of them, and gives the winner the rest of the time.
SearchResult searchWithBestSlots(const CostTables& tables, SearchOptions options) {
  const std::optional<CostTables> spread = options.start.empty() ? withSpreadSlots(tables) : std::nullopt;
  if (!spread) return Search(tables, options).run();
  SearchResult result;
  options.onBest = [&result, report = options.onBest](const Timetable& timetable, const Rank& rank) {
    if (!result.best.timetable.empty() && result.best.rank <= rank) return;
    result.best = {timetable, rank};
    if (report) report(timetable, rank);
  };
  Budget budget = options.budget;
  const auto attempt = [&](const CostTables& searched, double share) {
    options.budget = budget.take(share);
    const SearchResult found = Search(searched, options).run();
    result.moves.add(found.moves);
    result.gaveUp = found.gaveUp;
    return found.best.rank;
  };
  const Rank free = attempt(tables, kSlotTrialShare);
  const Rank fixed = attempt(*spread, kSlotTrialShare);
  if (result.best.rank > Rank{.cost = options.bound}) attempt(fixed < free ? *spread : tables, 1);
  return result;
}

SearchResult searchJoined(const CostTables& tables, const Projection& tied, const SearchOptions& options) {
  const std::optional<CostTables> joined =
      tied.size() < tables.exams ? std::optional(tied.apply(tables)) : std::nullopt;
  const CostTables& searched = joined ? *joined : tables;
  SearchOptions inner = options;
  if (!options.start.empty()) inner.start = usableStart(searched, tied.down(options.start));
  inner.judge = [&](const Timetable& part) {
    return options.judge ? options.judge(tied.up(part)) : tables.rank(tied.up(part));
  };
  if (options.onBest)
    inner.onBest = [&](const Timetable& part, const Rank& rank) { options.onBest(tied.up(part), rank); };
  SearchResult result = searchWithBestSlots(searched, inner);
  result.best.timetable = tied.up(result.best.timetable);
  return result;
}

/// Whether joining exams has broken a rule between them, or left them no slot that suits them all.
bool joiningBreaksRules(const CostTables& tables, const Projection& tied) {
  if (tied.size() == tables.exams) return false;
  const auto inside = [&](const Edge& edge) {
    return edge.rules > 0 && tied.targetOf(edge.first) == tied.targetOf(edge.second);
  };
  return std::ranges::any_of(tables.edges, inside) ||
         unavoidableBreaches(tied.apply(tables)) > unavoidableBreaches(tables);
}

/// Looks for the timetable that breaks least. Whether a same-slot rule should hold is open at first.
SearchResult searchRelaxed(CostTables tables, SearchOptions options, SearchResult result) {
  tables.relaxed = true;
  options.onBest = [&result, report = options.onBest](const Timetable& timetable, const Rank& rank) {
    if (!result.best.timetable.empty() && result.best.rank <= rank) return;
    result.best = {timetable, rank};
    if (report) report(timetable, rank);
  };
  Budget budget = options.budget.take(options.budget.countsSteps() ? 1 - kColouringShare : 1);
  const auto attempt = [&](const Projection& tied, double share) {
    if (!result.best.timetable.empty()) options.start = result.best.timetable;
    if (options.start.empty()) options.start = Timetable(tables.exams);
    options.budget = budget.take(share);
    result.moves.add(searchJoined(tables, tied, options).moves);
  };
  if (Projection::joiningTied(tables).size() < tables.exams)
    attempt(Projection::keepingAll(tables.exams), kUnjoinedShare);
  attempt(Projection::joiningTied(tables, result.best.timetable), 1);
  return result;
}

SearchResult searchOrRelax(const CostTables& tables, const SearchOptions& options) {
  const Projection tied = Projection::joiningTied(tables);
  if (options.rulesGiveWay && joiningBreaksRules(tables, tied)) return searchRelaxed(tables, options, {});
  const SearchResult result = searchJoined(tables, tied, options);
  if (result.gaveUp) return searchRelaxed(tables, options, result);
  // The colouring does not see rooms, so only now does it show that they fall short.
  SearchOptions later = options;
  later.budget.spend(result.moves.steps / options.threads);
  const bool lacksSeats = tables.rooms && result.best.rank.broken > unavoidableBreaches(tables);
  return options.rulesGiveWay && lacksSeats && later.budget.used() < kPopulationShare
             ? searchRelaxed(tables, later, result)
             : result;
}

}  // namespace

SearchResult search(const CostTables& tables, const SearchOptions& options) {
  SearchResult result = searchOrRelax(tables, options);
  if (!tables.rooms) return result;
  const Timetable tidy = withTidyRooms(tables, result.best.timetable);
  const Rank rank = options.judge ? options.judge(tidy) : tables.rank(tidy);
  if (rank <= result.best.rank) result.best = {tidy, rank};
  return result;
}

}  // namespace finals
