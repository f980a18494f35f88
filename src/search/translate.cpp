#include "search/translate.hpp"

#include <algorithm>
#include <map>

#include "score/windows.hpp"

namespace finals {
namespace {

void addSlotLimits(const Problem& problem, Placement& placement) {
  const Calendar& calendar = problem.calendar;
  for (const ExamId exam : problem.examIds()) {
    placement.sizes[exam] = problem.exam(exam).size;
    for (const SlotId slot : calendar.ids()) {
      placement.slotRules[exam][slot] = (calendar[slot].excluded ? Placement::kClosed : 0) +
                                        (problem.isLongEnough(slot, exam) ? 0 : 1) +
                                        (problem.isEarlyEnough(slot, exam) ? 0 : 1);
    }
  }
  placement.maxUsedSlots = std::min(calendar.size(), calendar.maxUsedSlots.value_or(calendar.size()));
  SlotId dayStart{0};
  for (const SlotId slot : calendar.ids()) {
    if (problem.capacity.seatsPerSlot)
      placement.seatCaps.push_back({slot, slot, *problem.capacity.seatsPerSlot});
    if (slot + 1 < calendar.size() && calendar.slots[slot + 1].day == calendar[slot].day) continue;
    if (problem.capacity.seatsPerDay)
      placement.seatCaps.push_back({dayStart, slot, *problem.capacity.seatsPerDay});
    placement.slotsPerDay = std::max(placement.slotsPerDay, slot + 1 - dayStart);
    dayStart = SlotId{slot + 1};
  }
}

void addRule(const Problem& problem, const Rule& rule, Placement& placement) {
  Grid<std::uint8_t> broken(placement.slots, placement.slots);
  bool onlyKeepsApart = true;
  for (const SlotId first : placement.slotIds()) {
    for (const SlotId second : placement.slotIds()) {
      broken[first][second] = rule.holds(problem.calendar, first, second) ? 0 : 1;
      onlyKeepsApart = onlyKeepsApart && (broken[first][second] == 1) == (first == second);
    }
  }
  auto& tables = placement.linkTables;
  const int table = static_cast<int>(std::find(tables.begin(), tables.end(), broken) - tables.begin());
  const Cost cost = rule.weight.value_or(0);
  const int rules = rule.weight ? 0 : 1;
  for (const auto [first, second] : rule.clauses()) {
    if (first == second) {
      for (const SlotId slot : placement.slotIds()) {
        placement.slotCost[first][slot] += broken[slot][slot] * cost;
        placement.slotRules[first][slot] += broken[slot][slot] * rules;
      }
    } else if (onlyKeepsApart) {
      placement.edges.push_back({first, second, 0, cost, rules});
    } else {
      if (table == std::ssize(tables)) tables.push_back(broken);
      placement.links.push_back({first, second, table, rule.weight});
    }
  }
}

void addEdges(const Problem& problem, Placement& placement) {
  const Cost conflict = price(problem.weights, {.conflict = 1});
  placement.forbidConflicts = problem.weights.forbidConflicts;
  placement.edges.reserve(problem.enrollment->pairs.size());
  for (const auto& [first, second, students] : problem.enrollment->pairs) {
    placement.edges.push_back({first, second, students, students * conflict});
  }
  for (const PairCount& pair : problem.enrollment->instructorPairs()) {
    placement.edges.push_back({pair.first, pair.second, 0, instructorClashCost(problem.weights)});
  }
  for (const Rule& rule : problem.rules) addRule(problem, rule, placement);
  placement.mergeEdges();
}

/// The windows with a weight, split by whether the slots alone decide what fits.
struct PricedWindows {
  std::vector<Window> bySlots;
  std::vector<Window> byRoster;
  /// The exam length that stands for all in bySlots.
  int minutes = 0;
};

PricedWindows sortWindows(const Problem& problem) {
  std::map<int, int> seatsByLength;
  for (const Exam& exam : problem.enrollment->exams) seatsByLength[exam.minutes] += exam.size;
  PricedWindows result;
  result.minutes = std::max_element(seatsByLength.begin(), seatsByLength.end(), [](auto a, auto b) {
                     return a.second < b.second;
                   })->first;
  for (const Window& window : problem.windows) {
    if (window.weight == 0) continue;
    bool slotsDecide = window.exams <= 3;
    for (const SlotId last : problem.calendar.ids()) {
      for (const SlotId first : IdRange<SlotId>(last)) {
        const auto fits = [&](int minutes) {
          const Slot& slot = problem.calendar[last];
          return window.fits(problem.calendar[first], slot, minutesTaken(minutes, slot, 100));
        };
        for (const auto& length : seatsByLength)
          slotsDecide = slotsDecide && fits(length.first) == fits(result.minutes);
      }
    }
    (slotsDecide ? result.bySlots : result.byRoster).push_back(window);
  }
  return result;
}

/// What the windows of exactly this many exams charge for a student in these slots, in time order.
Cost windowCost(const Problem& problem, const PricedWindows& windows, int exams, SlotId first, SlotId last) {
  const Slot& lastSlot = problem.calendar[last];
  Cost cost = 0;
  for (const Window& window : windows.bySlots) {
    const bool fits =
        window.fits(problem.calendar[first], lastSlot, minutesTaken(windows.minutes, lastSlot, 100));
    if (window.exams == exams && fits) cost += window.weight;
  }
  return cost;
}

void addPairCosts(const Problem& problem, const PricedWindows& windows, Placement& placement) {
  for (const SlotId last : placement.slotIds()) {
    for (const SlotId first : IdRange<SlotId>(last)) {
      placement.pairCost[first][last] = placement.pairCost[last][first] =
          price(problem.weights, pairEvents(problem.calendar, first, last)) +
          gapCost(problem.calendar, problem.weights, first, last) +
          windowCost(problem, windows, 2, first, last);
    }
  }
}

void addTripletCosts(const Problem& problem, const PricedWindows& windows, Placement& placement) {
  const int slots = placement.slots;
  Grid<Cost> costs(slots * slots, slots);
  bool any = false;
  for (const SlotId last : placement.slotIds()) {
    for (const SlotId middle : IdRange<SlotId>(last)) {
      for (const SlotId first : IdRange<SlotId>(middle)) {
        const Events events = tripletEvents(problem.calendar, problem.weights.overlap, first, middle, last);
        const Cost cost = price(problem.weights, events) + windowCost(problem, windows, 3, first, last);
        if (cost == 0) continue;
        any = true;
        std::array order{first, middle, last};
        do {
          costs[order[0] * slots + order[1]][order[2]] = cost;
        } while (std::next_permutation(order.begin(), order.end()));
      }
    }
  }
  if (!any) return;
  placement.tripletCost = std::move(costs);
  placement.triplets = problem.enrollment->triplets;
}

std::vector<Roster> rostersOf(const Problem& problem, std::size_t fewestExams) {
  std::map<std::pair<std::vector<ExamId>, int>, int> counts;
  for (const Student& student : problem.enrollment->students) {
    if (student.exams.size() >= fewestExams) ++counts[{student.exams, student.timePercent}];
  }
  if (!problem.enrollment->hasStudents()) {
    for (const auto& pair : problem.enrollment->pairs) {
      if (fewestExams == 2) counts[{{pair.first, pair.second}, 100}] = pair.students;
    }
    for (const auto& [first, second, third, students] : problem.enrollment->triplets) {
      counts[{{first, second, third}, 100}] = students;
    }
  }
  std::vector<Roster> rosters;
  for (const auto& [key, students] : counts) {
    Roster& roster = rosters.emplace_back(Roster{.timePercent = key.second, .students = students});
    for (const ExamId exam : key.first)
      roster.sittings.push_back({kNoSlot, exam, problem.exam(exam).minutes});
  }
  return rosters;
}

void addRosterWindows(const Problem& problem, const std::vector<Window>& windows, Placement& placement) {
  if (windows.empty()) return;
  const auto fewest = std::min_element(windows.begin(), windows.end(),
                                       [](const Window& a, const Window& b) { return a.exams < b.exams; });
  placement.rosters = rostersOf(problem, fewest->exams);
  placement.rosterCost = [&problem, windows](Timetable timetable, int timePercent) {
    Cost cost = 0;
    for (const Window& window : windows) {
      // From counts, the pairs inside a triplet have rosters of their own.
      if (!problem.enrollment->hasStudents() && window.exams != std::ssize(timetable)) continue;
      cost = addTimes(cost, windowSets(problem.calendar, window, timetable, timePercent), window.weight);
    }
    return cost;
  };
}

}  // namespace

std::vector<Window> windowsBeyondSums(const Problem& problem) { return sortWindows(problem).byRoster; }

Placement toPlacement(const Problem& problem, Detail detail) {
  Placement placement(problem.examCount(), problem.calendar.size());
  addSlotLimits(problem, placement);
  addEdges(problem, placement);
  if (detail == Detail::exact && problem.enrollment->hasStudents()) {
    placement.rosters = rostersOf(problem, 2);
    placement.rosterCost = [&problem](Timetable timetable, int timePercent) {
      const Events conflicts{.conflict = studentEvents(problem.calendar, Overlap::all, timetable).conflict};
      return studentCost(problem, timetable, timePercent) - price(problem.weights, conflicts);
    };
    return placement;
  }
  const PricedWindows windows = sortWindows(problem);
  addPairCosts(problem, windows, placement);
  if (detail == Detail::pairs) return placement;
  addTripletCosts(problem, windows, placement);
  addRosterWindows(problem, windows.byRoster, placement);
  return placement;
}

}  // namespace finals
