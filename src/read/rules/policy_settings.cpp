#include "read/rules/policy_settings.hpp"

#include <fmt/core.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "model/limits.hpp"
#include "read/cells/values.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

constexpr int kMostSeats = 1'000'000'000;

/// Reads a number or "forbid". What is forbidden has no price.
void readWeight(const Setting* setting, Cost& weight, bool& forbidden) {
  if (setting == nullptr) return;
  const std::string word = foldName(setting->text());
  forbidden = word == "forbid" || word == "forbidden";
  if (!forbidden && !parseNumber(word))
    throw setting->isNot(R"(a number or "forbid")", "Give one of the two");
  weight = forbidden ? 0 : setting->cost();
}

/// The specific name goes first, unless only the plain one came through --set.
const Setting* splitWeight(const Setting& table, const std::string& name, const char* suffix) {
  const Setting* plain = table.find(name);
  const Setting* specific = table.find(name + suffix);
  if (plain == nullptr || specific == nullptr) return plain != nullptr ? plain : specific;
  Cost unused = 0;
  bool forbidden = false;
  readWeight(plain, unused, forbidden);
  return specific->isOverride() || !plain->isOverride() ? specific : plain;
}

void warnOfCheapConflict(const std::string& dearer, Notes& notes) {
  notes.warn(
      "cheap_conflict", {},
      fmt::format(
          "a conflict weighs less than {}, so the search may give a student two exams at once to avoid that",
          dearer),
      "Remove weights.conflict, or raise it");
}

void warnOfCheapGroups(const Weights& weights, Notes& notes) {
  if (weights.pairCounting != PairCounting::once) return;
  const auto warn = [&](std::string_view name) {
    notes.warn("cheap_group", {},
               fmt::format("weights.{} is below the weight of the pairs that it hides, so the search will "
                           "seek such groups",
                           name),
               R"(Raise it, or set weights.overlap = "all")");
  };
  const Cost sameDay = weights.backToBackSameDay;
  const Cost overnight = weights.backToBackOvernight;
  const Bans& bans = weights.bans;
  if ((!bans.tripleSameDay && weights.tripleSameDay < 2 * sameDay + weights.twoInThree) ||
      (!bans.tripleOvernight && weights.tripleOvernight < sameDay + overnight + weights.twoInThree))
    warn("triple");
  if (!bans.threeInFour && weights.threeInFour < std::max(sameDay, overnight) + weights.twoInThree)
    warn("three_in_four");
}

/// A student whose two exams are at once has none of the other events between them.
void warnOfCheapConflicts(const Weights& weights, Notes& notes) {
  if (weights.neverBuysConflicts()) return;
  const Bans& bans = weights.bans;
  const Cost gap = weights.gap.empty() ? 0 : std::ranges::max(weights.gap);
  std::vector<std::string> dearer;
  const auto check = [&](const char* name, bool banned, Cost cost) {
    if (banned || cost > weights.conflict) dearer.push_back(std::string("weights.") + name);
  };
  check("overrun", bans.overrun, weights.overrun);
  check("triple", bans.tripleSameDay || bans.tripleOvernight,
        std::max(weights.tripleSameDay, weights.tripleOvernight));
  check("three_in_four", bans.threeInFour, weights.threeInFour);
  check("back_to_back", bans.backToBackSameDay || bans.backToBackOvernight,
        std::max(weights.backToBackSameDay, weights.backToBackOvernight));
  check("two_in_three", bans.twoInThree, weights.twoInThree);
  check("gap", false, gap);
  if (!dearer.empty()) warnOfCheapConflict(fmt::format("{}", fmt::join(dearer, ", ")), notes);
}

void readExtent(const Setting& table, Window& window) {
  const Setting* hours = table.find("hours");
  const Setting* days = table.find("days");
  const Setting* slots = table.find("slots");
  const Setting* measure = table.find("measure");
  const std::array given{hours, days, slots};
  if (std::count(given.begin(), given.end(), nullptr) != 2)
    throw InputError("bad_window", table.origin, "a window needs exactly one of hours, days and slots",
                     "Give one, such as: hours = 24");
  if (hours == nullptr) {
    if (measure != nullptr)
      throw InputError("bad_window", measure->origin, "measure goes only with hours", "Remove it");
    window.measure = days != nullptr ? Measure::days : Measure::positions;
    window.extent = (days != nullptr ? days : slots)->whole(1, 10'000);
    return;
  }
  window.extent = static_cast<int>(std::lround(hours->number(0.1, 10'000) * 60));
  if (measure != nullptr && measure->oneOf({"start_to_end", "start_to_start"}) == 1)
    window.measure = Measure::startToStart;
}

/// Every set of so many exams of one student.
double mostSets(const Enrollment& enrollment, int exams) {
  double total = 0;
  if (!enrollment.hasStudents()) {
    for (const PairCount& pair : enrollment.pairs) total += exams == 2 ? pair.students : 0;
    for (const TripletCount& triplet : enrollment.triplets) total += exams == 3 ? triplet.students : 0;
  }
  for (const Student& student : enrollment.students) {
    double sets = 1;
    for (int chosen = 0; chosen < exams; ++chosen)
      sets *= static_cast<double>(std::ssize(student.exams) - chosen) / (chosen + 1);
    total += sets;
  }
  return total;
}

Window readWindow(const Setting& table, const Enrollment& enrollment) {
  table.allowOnly({"name", "exams", "hours", "days", "slots", "measure", "count", "weight", "make_up"});
  const Setting& exams = table.require("exams", "3");
  Window window{.exams = exams.whole(2, limits::kWindowExams)};
  if (window.exams > 3 && !enrollment.hasStudents()) {
    throw InputError(
        "counts_only", exams.origin,
        fmt::format("a window of {} exams cannot be counted from pair and triplet counts", window.exams),
        "Give student rows in data.enrollments, or use at most 3 exams");
  }
  readExtent(table, window);
  if (const Setting* count = table.find("count")) window.countsExams = count->oneOf({"sets", "exams"}) == 1;
  if (const Setting* weight = table.find("weight")) {
    readWeight(weight, window.weight, window.forbidden);
    if (toPoints(window.weight) * mostSets(enrollment, window.exams) > limits::kWindowPoints) {
      throw InputError("past_limit", weight->origin,
                       fmt::format("with this weight, the window could cost past the limit of {:g} points",
                                   limits::kWindowPoints),
                       "Lower the weight");
    }
  }
  if (const Setting* choice = table.find("make_up"))
    window.makeUp = static_cast<MakeUpChoice>(choice->oneOf({"none", "largest", "middle", "last"}));
  const Setting* name = table.find("name");
  const std::string extent = window.measure == Measure::days ? counted(window.extent, "day")
                             : window.measure == Measure::positions
                                 ? counted(window.extent, "slot")
                                 : fmt::format("{} hours", window.extent / 60.0);
  window.name =
      name != nullptr && !name->text().empty() ? name->text() : fmt::format("{} in {}", window.exams, extent);
  return window;
}

}  // namespace

Weights readWeights(const Setting& table, Notes& notes) {
  table.allowOnly({"conflict", "triple", "triple_same_day", "triple_overnight", "three_in_four",
                   "back_to_back", "back_to_back_same_day", "back_to_back_overnight", "two_in_three", "gap",
                   "overlap", "overrun"});
  Weights weights;
  Bans& bans = weights.bans;
  readWeight(table.find("conflict"), weights.conflict, weights.forbidConflicts);
  weights.conflictsFirst = table.find("conflict") == nullptr;
  // The methods that need a price for a forbidden conflict start from the usual one.
  if (weights.forbidConflicts) weights.conflict = Weights{}.conflict;
  readWeight(table.find("overrun"), weights.overrun, bans.overrun);
  readWeight(splitWeight(table, "triple", "_same_day"), weights.tripleSameDay, bans.tripleSameDay);
  readWeight(splitWeight(table, "triple", "_overnight"), weights.tripleOvernight, bans.tripleOvernight);
  readWeight(table.find("three_in_four"), weights.threeInFour, bans.threeInFour);
  readWeight(splitWeight(table, "back_to_back", "_same_day"), weights.backToBackSameDay,
             bans.backToBackSameDay);
  readWeight(splitWeight(table, "back_to_back", "_overnight"), weights.backToBackOvernight,
             bans.backToBackOvernight);
  readWeight(table.find("two_in_three"), weights.twoInThree, bans.twoInThree);
  if (const Setting* gaps = table.find("gap")) {
    for (const Setting& gap : gaps->commaEntries()) weights.gap.push_back(gap.cost());
  }
  if (const Setting* pairCounting = table.find("overlap"))
    weights.pairCounting = static_cast<PairCounting>(pairCounting->oneOf({"once", "all"}));
  warnOfCheapGroups(weights, notes);
  warnOfCheapConflicts(weights, notes);
  return weights;
}

void addImpliedWindow(const Setting& weights, Problem& problem) {
  constexpr int kSlotsOfThePapersDay = 3;
  const bool weighsTriples =
      std::ranges::any_of(std::array{"triple", "triple_same_day", "triple_overnight"},
                          [&](const char* key) { return weights.find(key) != nullptr; });
  if (weighsTriples || !problem.windows.empty() || problem.calendar.positionsInADay() <= kSlotsOfThePapersDay)
    return;
  Window& window = problem.windows.emplace_back(threeInADay());
  window.weight = problem.weights.tripleSameDay;
  window.implied = true;
}

void warnOfDearWishes(const Problem& problem, Notes& notes) {
  if (problem.weights.neverBuysConflicts()) return;
  std::vector<std::string> dearer;
  for (const Window& window : problem.windows) {
    // Two exams at once are within any window themselves, but they can take a third out of one.
    if (window.forbidden || window.weight > problem.weights.conflict) dearer.push_back(window.name);
  }
  for (const Rule& rule : problem.rules) {
    if (rule.weight > problem.weights.conflict) dearer.push_back(rule.text);
  }
  if (!dearer.empty()) warnOfCheapConflict(listInQuotes(dearer), notes);
}

bool readEarlyMakeUps(const Setting& table) {
  table.allowOnly({"allow_earlier"});
  const Setting* allowed = table.find("allow_earlier");
  return allowed != nullptr && allowed->flag();
}

std::optional<FrontLoad> readFrontLoad(const Setting& table) {
  table.allowOnly({"size_cutoff", "slot_cutoff"});
  const FrontLoad usual;
  const Setting* size = table.find("size_cutoff");
  const Setting* slot = table.find("slot_cutoff");
  const std::optional<int> sizeCutoff = size != nullptr ? size->wholeOrNone(0, kMostSeats) : usual.sizeCutoff;
  const std::optional<int> slotCutoff =
      slot != nullptr ? slot->wholeOrNone(1, limits::kExams) : usual.slotCutoff;
  if (table.children.empty() || !sizeCutoff || !slotCutoff) return {};
  return FrontLoad{*sizeCutoff, *slotCutoff};
}

Capacity readCapacity(const Setting& table) {
  table.allowOnly({"seats_per_slot", "seats_per_day"});
  Capacity capacity;
  if (const Setting* seats = table.find("seats_per_slot"))
    capacity.seatsPerSlot = seats->wholeOrNone(1, kMostSeats);
  if (const Setting* seats = table.find("seats_per_day"))
    capacity.seatsPerDay = seats->wholeOrNone(1, kMostSeats);
  return capacity;
}

std::vector<Window> readWindows(const Setting* list, const Enrollment& enrollment) {
  std::vector<Window> windows;
  for (const Setting& table : list != nullptr ? list->entries() : std::vector<Setting>()) {
    const Window window = readWindow(table, enrollment);
    if (std::any_of(windows.begin(), windows.end(),
                    [&](const Window& other) { return other.name == window.name; })) {
      throw InputError("duplicate", table.origin,
                       fmt::format("two windows have the name {}", inQuotes(window.name)),
                       "Give each its own name");
    }
    if (std::ssize(windows) == limits::kWindows)
      throw InputError("past_limit", table.origin,
                       fmt::format("the windows are past the limit of {}", limits::kWindows), "Remove some");
    windows.push_back(window);
  }
  return windows;
}

}  // namespace finals
