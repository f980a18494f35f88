#include "score/evaluation.hpp"

#include <algorithm>
#include <array>

#include "score/windows.hpp"

namespace finals {
namespace {

void countByStudent(const Problem& problem, const Schedule& schedule, Evaluation& result) {
  const Calendar& calendar = problem.calendar;
  std::vector<Sitting> timetable;
  for (const Student& student : problem.enrollment->students) {
    fillTimetable(problem, schedule, student, timetable);
    const Events all = studentEvents(calendar, Overlap::all, timetable);
    const bool hasGroup = all.triple() + all.threeInFour > 0;
    result.allEvents.add(all);
    result.events.add(hasGroup ? studentEvents(calendar, problem.weights.overlap, timetable) : all);
    const std::int64_t overlapping = overlaps(calendar, timetable, student.timePercent);
    result.overlaps += overlapping;
    bool troubled = overlapping > 0 || all != Events{};
    for (std::size_t i = 0; i < problem.windows.size(); ++i) {
      const std::int64_t sets = windowSets(calendar, problem.windows[i], timetable, student.timePercent);
      result.windows[i] += sets;
      troubled = troubled || sets > 0;
    }
    result.untroubledStudents += troubled ? 0 : 1;
  }
}

template <std::size_t Size>
void countWindows(const Problem& problem, const Schedule& schedule, const std::array<ExamId, Size>& exams,
                  int students, Evaluation& result) {
  for (std::size_t i = 0; i < problem.windows.size(); ++i) {
    if (problem.windows[i].exams != Size) continue;
    std::array<Sitting, Size> timetable{};
    std::transform(exams.begin(), exams.end(), timetable.begin(), [&](ExamId exam) {
      return Sitting{schedule[exam], exam, problem.exam(exam).minutes};
    });
    std::sort(timetable.begin(), timetable.end());
    result.windows[i] += students * windowSets(problem.calendar, problem.windows[i], timetable, 100);
  }
}

void countFromSums(const Problem& problem, const Schedule& schedule, Evaluation& result) {
  const Calendar& calendar = problem.calendar;
  for (const auto& [first, second, students] : problem.enrollment->pairs) {
    result.allEvents.add(pairEvents(calendar, schedule[first], schedule[second]), students);
    countWindows(problem, schedule, std::array{first, second}, students, result);
  }
  result.events = result.allEvents;
  for (const auto& [first, second, third, students] : problem.enrollment->triplets) {
    const auto events = [&, a = schedule[first], b = schedule[second], c = schedule[third]](Overlap overlap) {
      return tripletEvents(calendar, overlap, a, b, c);
    };
    result.allEvents.add(events(Overlap::all), students);
    result.events.add(events(problem.weights.overlap), students);
    countWindows(problem, schedule, std::array{first, second, third}, students, result);
  }
}

void addUpScore(const Problem& problem, const Schedule& schedule, Evaluation& result) {
  if (!problem.weights.gap.empty()) {
    for (const auto& [first, second, students] : problem.enrollment->pairs) {
      const Cost cost = gapCost(problem.calendar, problem.weights, schedule[first], schedule[second]);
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

Evaluation evaluate(const Problem& problem, const Schedule& schedule) {
  Evaluation result{.byStudent = problem.enrollment->hasStudents(),
                    .windows = std::vector<std::int64_t>(problem.windows.size()),
                    .violations = brokenRules(problem, schedule),
                    .wishes = brokenWishes(problem, schedule),
                    .instructorClashes = instructorClashes(problem, schedule)};
  (result.byStudent ? countByStudent : countFromSums)(problem, schedule, result);
  addUpScore(problem, schedule, result);

  Rank& rank = result.rank;
  rank.broken = std::ssize(result.violations);
  for (const Violation& violation : result.violations) rank.excessSeats += violation.excessSeats;
  rank.cost =
      addTimes(result.score, std::ssize(result.instructorClashes), instructorClashCost(problem.weights));
  if (problem.weights.forbidConflicts && result.events.conflict > 0) {
    rank.forbiddenConflicts = result.events.conflict;
    const std::vector<Violation> conflicts = conflictingPairs(problem, schedule);
    result.violations.insert(result.violations.end(), conflicts.begin(), conflicts.end());
  }
  return result;
}

Cost studentCost(const Problem& problem, Timetable timetable, int timePercent) {
  Cost cost = price(problem.weights, studentEvents(problem.calendar, problem.weights.overlap, timetable));
  for (std::size_t first = 0; first < timetable.size() && !problem.weights.gap.empty(); ++first) {
    for (const Sitting& second : timetable.subspan(first + 1)) {
      cost += gapCost(problem.calendar, problem.weights, timetable[first].slot, second.slot);
    }
  }
  for (const Window& window : problem.windows) {
    cost = addTimes(cost, windowSets(problem.calendar, window, timetable, timePercent), window.weight);
  }
  return cost;
}

}  // namespace finals
