#include "search/search.hpp"

#include <algorithm>
#include <optional>

#include "search/anneal/stages.hpp"
#include "search/cost/projection.hpp"
#include "search/rooms/finishing.hpp"
#include "search/rooms/outline.hpp"
#include "search/start/greedy.hpp"
#include "search/start/open_slots.hpp"
#include "search/tuning.hpp"

namespace finals {
namespace {

// Shares of what is left of the budget.
constexpr double kSlotTrialShare = 0.07;
/// Where the hard rules cannot hold, before the exams that keep a same-slot rule are joined.
constexpr double kUnjoinedShare = 0.3;
/// After so much of it, a search that lacks seats is not tried again.
constexpr double kLatestRetry = 0.9;
/// With rooms: for the outline, and then for the rooms alone.
FINALS_TUNED(kOutlineShare, 0.85);
FINALS_TUNED(kSeatingShare, 0.2);

/// For several searches in a row: `result` gets the best of them all, and the caller hears only of those.
void keepBestIn(SearchResult& result, SearchOptions& options) {
  options.onBest = [&result, report = options.onBest](const Timetable& timetable, const Rank& rank) {
    if (!result.best.timetable.empty() && result.best.rank <= rank) return;
    result.best = {timetable, rank};
    if (report) report(timetable, rank);
  };
}

Rank rankOf(const CostTables& tables, const SearchOptions& options, const Timetable& timetable) {
  return options.judge ? options.judge(timetable) : tables.rank(timetable);
}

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
  if (!spread) return runStages(tables, options);
  SearchResult result;
  keepBestIn(result, options);
  Budget budget = options.budget;
  const auto attempt = [&](const CostTables& searched, double share) {
    options.budget = budget.take(share);
    const SearchResult found = runStages(searched, options);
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
  inner.judge = [&](const Timetable& part) { return rankOf(tables, options, tied.up(part)); };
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
         tied.apply(tables).unavoidableBreaches() > tables.unavoidableBreaches();
}

/// Looks for the timetable that breaks least. Whether a same-slot rule should hold is open at first.
SearchResult searchRelaxed(CostTables tables, SearchOptions options, SearchResult result) {
  tables.relaxed = true;
  options.refines = false;
  keepBestIn(result, options);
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
  const bool lacksSeats = tables.rooms && result.best.rank.broken > tables.unavoidableBreaches();
  return options.rulesGiveWay && lacksSeats && later.budget.used() < kLatestRetry
             ? searchRelaxed(tables, later, result)
             : result;
}

/// Full rooms hold back the large exams, and pricing them slows the small ones. So the hot part of the search
/// runs on an outline.
SearchResult searchWithRooms(const CostTables& tables, const SearchOptions& given) {
  const Projection tied = Projection::joiningTied(tables);
  const std::optional<CostTables> outline =
      given.start.empty() && !joiningBreaksRules(tables, tied) ? withRoomsInOutline(tables) : std::nullopt;
  if (!outline) return searchOrRelax(tables, given);
  SearchResult result;
  SearchOptions options = given;
  keepBestIn(result, options);
  Budget budget = options.budget;
  SearchOptions part = options;
  part.judge = nullptr;
  part.onBest = [&](const Timetable& timetable, const Rank&) {
    const Timetable seated = withBestFit(tables, timetable);
    options.onBest(seated, rankOf(tables, options, seated));
  };

  part.budget = budget.take(kOutlineShare);
  part.rulesGiveWay = true;
  const SearchResult outlined = searchJoined(*outline, tied, part);
  if (!outlined.gaveUp) {
    part.budget = budget.take(kSeatingShare);
    part.start = outlined.best.timetable;
    part.bound = std::min<Cost>(0, part.bound);
    part.rulesGiveWay = false;
    part.onBest = nullptr;
    const SearchResult seated = searchOrRelax(withTimesFixed(tables, part.start), part);
    result.moves = outlined.moves;
    result.moves.add(seated.moves);
    options.budget = budget.take(1);
    options.start = seated.best.timetable;
    options.refines = true;
  } else {
    options.budget = options.budget.take(options.budget.countsSteps() ? 1 - kColouringShare : 1);
  }
  result.moves.add(searchOrRelax(tables, options).moves);
  return result;
}

}  // namespace

SearchResult search(const CostTables& tables, const SearchOptions& options) {
  if (!tables.rooms) return searchOrRelax(tables, options);
  SearchResult result = searchWithRooms(tables, options);
  const Timetable tidy = withTidyRooms(tables, result.best.timetable);
  const Rank rank = rankOf(tables, options, tidy);
  if (rank <= result.best.rank) result.best = {tidy, rank};
  return result;
}

}  // namespace finals
