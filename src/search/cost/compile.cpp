#include "search/cost/compile.hpp"

#include <algorithm>
#include <map>

#include "score/windows.hpp"

namespace finals {
namespace {

void addSlotLimits(const Problem& problem, CostTables& tables) {
  const Calendar& calendar = problem.calendar;
  for (const ExamId exam : problem.examIds()) {
    tables.sizes[exam] = problem.exam(exam).size;
    for (const SlotId slot : calendar.ids()) {
      tables.slotRules[exam][slot] = (calendar[slot].excluded ? CostTables::kClosed : 0) +
                                     (problem.isLongEnough(slot, exam) ? 0 : 1) +
                                     (problem.isEarlyEnough(slot, exam) ? 0 : 1);
    }
  }
  tables.maxUsedSlots = std::min(calendar.size(), calendar.maxUsedSlots.value_or(calendar.size()));
  SlotId dayStart{0};
  for (const SlotId slot : calendar.ids()) {
    if (problem.capacity.seatsPerSlot)
      tables.seatCaps.push_back({slot, slot, *problem.capacity.seatsPerSlot});
    if (slot + 1 < calendar.size() && calendar.slots[slot + 1].day == calendar[slot].day) continue;
    if (problem.capacity.seatsPerDay)
      tables.seatCaps.push_back({dayStart, slot, *problem.capacity.seatsPerDay});
    tables.slotsPerDay = std::max(tables.slotsPerDay, slot + 1 - dayStart);
    dayStart = SlotId{slot + 1};
  }
}

void addRule(const Problem& problem, const Rule& rule, CostTables& tables) {
  Grid<std::uint8_t> broken(tables.slots, tables.slots);
  bool onlyKeepsApart = true;
  for (const SlotId first : tables.slotIds()) {
    for (const SlotId second : tables.slotIds()) {
      broken[first][second] = rule.breach(problem.calendar, first, second);
      onlyKeepsApart = onlyKeepsApart && (broken[first][second] == 1) == (first == second);
    }
  }
  auto& known = tables.linkTables;
  const int table = static_cast<int>(std::find(known.begin(), known.end(), broken) - known.begin());
  const Cost cost = rule.weight.value_or(0);
  const int rules = rule.weight ? 0 : 1;
  for (const auto [first, second] : rule.clauses()) {
    if (first == second) {
      for (const SlotId slot : tables.slotIds()) {
        tables.slotCost[first][slot] += broken[slot][slot] * cost;
        tables.slotRules[first][slot] += broken[slot][slot] * rules;
      }
    } else if (onlyKeepsApart) {
      tables.edges.push_back({first, second, 0, cost, rules});
    } else {
      if (table == std::ssize(known)) known.push_back(broken);
      tables.links.push_back({first, second, table, rule.weight});
    }
  }
}

void addEdges(const Problem& problem, CostTables& tables) {
  const Cost conflict = price(problem.weights, {.conflict = 1});
  tables.forbidConflicts = problem.weights.forbidConflicts;
  tables.edges.reserve(problem.enrollment->pairs.size());
  for (const auto& [first, second, students] : problem.enrollment->pairs) {
    tables.edges.push_back({first, second, students, students * conflict});
  }
  for (const PairCount& pair : problem.enrollment->instructorPairs()) {
    tables.edges.push_back({pair.first, pair.second, 0, instructorClashCost(problem.weights)});
  }
  for (const Rule& rule : problem.rules) addRule(problem, rule, tables);
  tables.mergeEdges();
}

/// The windows with a weight, split by whether the slots alone decide what fits.
struct PricedWindows {
  std::vector<Window> bySlots;
  std::vector<Window> byCohort;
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
    (slotsDecide ? result.bySlots : result.byCohort).push_back(window);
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

void addPairCosts(const Problem& problem, const PricedWindows& windows, CostTables& tables) {
  for (const SlotId last : tables.slotIds()) {
    for (const SlotId first : IdRange<SlotId>(last)) {
      tables.pairCost[first][last] = tables.pairCost[last][first] =
          price(problem.weights, pairEvents(problem.calendar, first, last)) +
          gapCost(problem.calendar, problem.weights, first, last) +
          windowCost(problem, windows, 2, first, last);
    }
  }
}

void addTripletCosts(const Problem& problem, const PricedWindows& windows, CostTables& tables) {
  const int slots = tables.slots;
  Grid<Cost> costs(slots * slots, slots);
  bool any = false;
  for (const SlotId last : tables.slotIds()) {
    for (const SlotId middle : IdRange<SlotId>(last)) {
      for (const SlotId first : IdRange<SlotId>(middle)) {
        const Events events =
            tripletEvents(problem.calendar, problem.weights.pairCounting, first, middle, last);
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
  tables.tripletCost = std::move(costs);
  tables.triplets = problem.enrollment->triplets;
}

std::vector<Cohort> cohortsOf(const Problem& problem, std::size_t fewestExams) {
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
  std::vector<Cohort> cohorts;
  for (const auto& [key, students] : counts) {
    Cohort& cohort = cohorts.emplace_back(Cohort{.timePercent = key.second, .students = students});
    for (const ExamId exam : key.first)
      cohort.appointments.push_back({kNoSlot, exam, problem.exam(exam).minutes});
  }
  return cohorts;
}

void addCohortWindows(const Problem& problem, const std::vector<Window>& windows, CostTables& tables) {
  if (windows.empty()) return;
  const auto fewest = std::min_element(windows.begin(), windows.end(),
                                       [](const Window& a, const Window& b) { return a.exams < b.exams; });
  tables.cohorts = cohortsOf(problem, fewest->exams);
  tables.cohortCost = [&problem, windows](Agenda agenda, int timePercent) {
    Cost cost = 0;
    for (const Window& window : windows) {
      // From counts, the pairs inside a triplet have cohorts of their own.
      if (!problem.enrollment->hasStudents() && window.exams != std::ssize(agenda)) continue;
      cost = addTimes(cost, windowSets(problem.calendar, window, agenda, timePercent), window.weight);
    }
    return cost;
  };
}

}  // namespace

std::vector<Window> windowsBeyondSums(const Problem& problem) { return sortWindows(problem).byCohort; }

CostTables compile(const Problem& problem, Detail detail) {
  CostTables tables(problem.examCount(), problem.calendar.size());
  addSlotLimits(problem, tables);
  addEdges(problem, tables);
  if (detail == Detail::exact && problem.enrollment->hasStudents()) {
    tables.cohorts = cohortsOf(problem, 2);
    tables.cohortCost = [&problem](Agenda agenda, int timePercent) {
      const Events conflicts{.conflict = studentEvents(problem.calendar, PairCounting::all, agenda).conflict};
      return studentCost(problem, agenda, timePercent) - price(problem.weights, conflicts);
    };
    return tables;
  }
  const PricedWindows windows = sortWindows(problem);
  addPairCosts(problem, windows, tables);
  if (detail == Detail::pairs) return tables;
  addTripletCosts(problem, windows, tables);
  addCohortWindows(problem, windows.byCohort, tables);
  return tables;
}

}  // namespace finals
