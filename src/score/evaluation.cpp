#include "score/evaluation.hpp"

#include <algorithm>
#include <array>

#include "score/windows.hpp"

namespace finals {
namespace {

void countByStudent(const Problem& problem, const Timetable& timetable, Evaluation& result) {
  const Calendar& calendar = problem.calendar;
  std::vector<Appointment> agenda;
  for (const Student& student : problem.enrollment->students) {
    fillAgenda(problem, timetable, student, agenda);
    const Events all = studentEvents(calendar, PairCounting::all, agenda);
    const bool hasGroup = all.triple() + all.threeInFour > 0;
    result.allEvents.add(all);
    result.events.add(hasGroup ? studentEvents(calendar, problem.weights.pairCounting, agenda) : all);
    const std::int64_t overlapping = overruns(calendar, agenda, student.timePercent);
    result.overruns += overlapping;
    bool troubled = overlapping > 0 || all != Events{};
    for (std::size_t i = 0; i < problem.windows.size(); ++i) {
      const std::int64_t sets = windowSets(calendar, problem.windows[i], agenda, student.timePercent);
      result.windows[i] += sets;
      troubled = troubled || sets > 0;
    }
    result.untroubledStudents += troubled ? 0 : 1;
  }
}

template <std::size_t Size>
void countWindows(const Problem& problem, const Timetable& timetable, const std::array<ExamId, Size>& exams,
                  int students, Evaluation& result) {
  for (std::size_t i = 0; i < problem.windows.size(); ++i) {
    if (problem.windows[i].exams != Size) continue;
    std::array<Appointment, Size> agenda{};
    std::transform(exams.begin(), exams.end(), agenda.begin(), [&](ExamId exam) {
      return Appointment{timetable[exam], exam, problem.exam(exam).minutes};
    });
    std::sort(agenda.begin(), agenda.end());
    result.windows[i] += students * windowSets(problem.calendar, problem.windows[i], agenda, 100);
  }
}

void countFromSums(const Problem& problem, const Timetable& timetable, Evaluation& result) {
  const Calendar& calendar = problem.calendar;
  for (const auto& [first, second, students] : problem.enrollment->pairs) {
    result.allEvents.add(pairEvents(calendar, timetable[first], timetable[second]), students);
    countWindows(problem, timetable, std::array{first, second}, students, result);
  }
  result.events = result.allEvents;
  for (const auto& [first, second, third, students] : problem.enrollment->triplets) {
    const auto events = [&, a = timetable[first], b = timetable[second],
                         c = timetable[third]](PairCounting pairCounting) {
      return tripletEvents(calendar, pairCounting, a, b, c);
    };
    result.allEvents.add(events(PairCounting::all), students);
    result.events.add(events(problem.weights.pairCounting), students);
    countWindows(problem, timetable, std::array{first, second, third}, students, result);
  }
}

void addUpScore(const Problem& problem, const Timetable& timetable, Evaluation& result) {
  if (!problem.weights.gap.empty()) {
    for (const auto& [first, second, students] : problem.enrollment->pairs) {
      const Cost cost = gapCost(problem.calendar, problem.weights, timetable[first], timetable[second]);
      result.gapPairs += cost > 0 ? students : 0;
      result.gap += students * cost;
    }
  }
  result.score = price(problem.weights, result.events) + result.gap;
  for (const Violation& wish : result.wishes) result.score += wish.cost;
  // Only windows can reach the end of the range: a student's sets of ten exams run to billions.
  for (std::size_t i = 0; i < problem.windows.size(); ++i) {
    result.score = addTimes(result.score, result.windows[i], problem.windows[i].weight);
  }
}

}  // namespace

Evaluation evaluate(const Problem& problem, const Timetable& timetable) {
  Evaluation result{.byStudent = problem.enrollment->hasStudents(),
                    .windows = std::vector<std::int64_t>(problem.windows.size()),
                    .violations = brokenRules(problem, timetable),
                    .wishes = brokenWishes(problem, timetable),
                    .instructorClashes = instructorClashes(problem, timetable)};
  (result.byStudent ? countByStudent : countFromSums)(problem, timetable, result);
  addUpScore(problem, timetable, result);

  Rank& rank = result.rank;
  rank.broken = std::ssize(result.violations);
  for (const Violation& violation : result.violations) rank.excessSeats += violation.excessSeats;
  rank.cost =
      addTimes(result.score, std::ssize(result.instructorClashes), instructorClashCost(problem.weights));
  if (problem.weights.forbidConflicts && result.events.conflict > 0) {
    rank.forbiddenConflicts = result.events.conflict;
    const std::vector<Violation> conflicts = conflictingPairs(problem, timetable);
    result.violations.insert(result.violations.end(), conflicts.begin(), conflicts.end());
  }
  return result;
}

Cost studentCost(const Problem& problem, Agenda agenda, int timePercent) {
  Cost cost = price(problem.weights, studentEvents(problem.calendar, problem.weights.pairCounting, agenda));
  for (std::size_t first = 0; first < agenda.size() && !problem.weights.gap.empty(); ++first) {
    for (const Appointment& second : agenda.subspan(first + 1)) {
      cost += gapCost(problem.calendar, problem.weights, agenda[first].slot, second.slot);
    }
  }
  for (const Window& window : problem.windows) {
    cost = addTimes(cost, windowSets(problem.calendar, window, agenda, timePercent), window.weight);
  }
  return cost;
}

}  // namespace finals
