#include "read/settings/policy_settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "model/limits.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

constexpr int kMostSeats = 1'000'000'000;

/// The plain name sets both. The specific names go first, unless only the plain one came through --set.
void readSplitWeight(const Setting& table, const std::string& name, Cost& sameDay, Cost& overnight) {
  const Setting* plain = table.find(name);
  if (plain != nullptr) sameDay = overnight = plain->cost();
  for (const auto& [suffix, weight] : {std::pair{"_same_day", &sameDay}, {"_overnight", &overnight}}) {
    const Setting* specific = table.find(name + suffix);
    if (specific != nullptr && (specific->isOverride() || plain == nullptr || !plain->isOverride()))
      *weight = specific->cost();
  }
}

void warnOfCheapGroups(const Weights& weights, Notes& notes) {
  if (weights.pairCounting != PairCounting::once) return;
  const auto warn = [&](std::string_view name) {
    notes.push_back(
        fmt::format("Warning: weights.{} is below the weight of the pairs that it hides, so the search will "
                    "seek such groups. "
                    "Raise it, or set weights.overlap = \"all\".",
                    name));
  };
  const Cost sameDay = weights.backToBackSameDay;
  const Cost overnight = weights.backToBackOvernight;
  if (weights.tripleSameDay < 2 * sameDay + weights.twoInThree ||
      weights.tripleOvernight < sameDay + overnight + weights.twoInThree)
    warn("triple");
  if (weights.threeInFour < std::max(sameDay, overnight) + weights.twoInThree) warn("three_in_four");
}

void readExtent(const Setting& table, Window& window) {
  const Setting* hours = table.find("hours");
  const Setting* days = table.find("days");
  const Setting* slots = table.find("slots");
  const Setting* measure = table.find("measure");
  const std::array given{hours, days, slots};
  if (std::count(given.begin(), given.end(), nullptr) != 2)
    throw InputError(table.origin, "a window needs exactly one of hours, days and slots",
                     "Give one, such as: hours = 24");
  if (hours == nullptr) {
    if (measure != nullptr) throw InputError(measure->origin, "measure goes only with hours", "Remove it");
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
  table.allowOnly({"name", "exams", "hours", "days", "slots", "measure", "weight", "make_up"});
  const Setting& exams = table.require("exams", "3");
  Window window{.exams = exams.whole(2, limits::kWindowExams)};
  if (window.exams > 3 && !enrollment.hasStudents()) {
    throw InputError(
        exams.origin,
        fmt::format("a window of {} exams cannot be counted from pair and triplet counts", window.exams),
        "Give student rows in data.enrollments, or use at most 3 exams");
  }
  readExtent(table, window);
  if (const Setting* weight = table.find("weight")) {
    window.weight = weight->cost();
    if (toPoints(window.weight) * mostSets(enrollment, window.exams) > limits::kWindowPoints) {
      throw InputError(weight->origin,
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
                   "overlap"});
  Weights weights;
  if (const Setting* conflict = table.find("conflict")) {
    weights.forbidConflicts = foldName(conflict->text()) == "forbid";
    if (!weights.forbidConflicts && !parseNumber(conflict->text()))
      throw conflict->isNot(R"(a number or "forbid")", "Give one of the two");
    if (!weights.forbidConflicts) weights.conflict = conflict->cost();
  }
  readSplitWeight(table, "triple", weights.tripleSameDay, weights.tripleOvernight);
  readSplitWeight(table, "back_to_back", weights.backToBackSameDay, weights.backToBackOvernight);
  if (const Setting* weight = table.find("three_in_four")) weights.threeInFour = weight->cost();
  if (const Setting* weight = table.find("two_in_three")) weights.twoInThree = weight->cost();
  if (const Setting* gaps = table.find("gap")) {
    for (const Setting& gap : gaps->commaEntries()) weights.gap.push_back(gap.cost());
  }
  if (const Setting* pairCounting = table.find("overlap"))
    weights.pairCounting = static_cast<PairCounting>(pairCounting->oneOf({"once", "all"}));
  warnOfCheapGroups(weights, notes);
  return weights;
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
      throw InputError(table.origin, fmt::format("two windows have the name {}", inQuotes(window.name)),
                       "Give each its own name");
    }
    if (std::ssize(windows) == limits::kWindows)
      throw InputError(table.origin, fmt::format("the windows are past the limit of {}", limits::kWindows),
                       "Remove some");
    windows.push_back(window);
  }
  return windows;
}

}  // namespace finals
