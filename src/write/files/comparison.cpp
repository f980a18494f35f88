#include "write/files/comparison.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "model/seating_groups.hpp"
#include "write/figures.hpp"
#include "write/files/csv.hpp"
#include "write/rooms/rooms_csv.hpp"

namespace finals {

TextRows comparisonRows(const Problem& problem, const std::vector<NamedSchedule>& schedules, bool inWords) {
  TextRows rows;
  for (const NamedSchedule& one : schedules) {
    std::size_t row = 0;
    const auto add = [&](const std::string& key, const std::string& label, const std::string& value) {
      if (row == rows.size()) rows.push_back({inWords ? label : key});
      rows[row++].push_back(value);
    };
    const Evaluation& evaluation = one.evaluation;
    const Timetable& first = schedules.front().timetable;
    add("figure", "", one.name);
    for (const Figure& figure : figuresOf(problem, evaluation)) {
      // The keys mean what they do under `events` in the summary.
      add(figure.paidFor ? figure.key + "_all" : figure.key, figure.label, std::to_string(figure.count));
      if (figure.paidFor) add(figure.key, "  of which the score pays for", std::to_string(*figure.paidFor));
    }
    add("score", "Score (lower is better)", pointsText(evaluation.score));
    add("reschedules", "Reschedules", std::to_string(evaluation.events.reschedules()));
    if (evaluation.byStudent)
      add("students_without_hardship", "Students without hardship",
          std::to_string(evaluation.untroubledStudents));
    add("violations", "Hard rules broken", std::to_string(evaluation.violations.size()));
    add("used_slots", "Slots in use",
        std::to_string(std::set(one.timetable.slots.begin(), one.timetable.slots.end()).size()));
    add("exams_moved", "Exams not as in the first",
        std::to_string(std::transform_reduce(first.slots.begin(), first.slots.end(),
                                             one.timetable.slots.begin(), 0, std::plus(),
                                             std::not_equal_to())));
    if (!problem.roomProblem) continue;
    int rehoused = 0;
    for (const ExamId exam : problem.examIds())
      rehoused += classRooms(*problem.roomProblem, first, exam) !=
                          classRooms(*problem.roomProblem, one.timetable, exam)
                      ? 1
                      : 0;
    add("room_cost", "Points for rooms", pointsText(evaluation.rooms.cost));
    add("exams_in_other_rooms", "Exams in other rooms than in the first", std::to_string(rehoused));
  }
  return rows;
}

TextRows differenceRows(const Problem& problem, const std::vector<NamedSchedule>& schedules) {
  std::vector<ExamId> exams;
  for (const ExamId exam : problem.examIds()) {
    const auto differs = [&](const NamedSchedule& one) {
      const Timetable& first = schedules.front().timetable;
      return one.timetable[exam] != first[exam] ||
             roomsText(problem, one.timetable, exam) != roomsText(problem, first, exam);
    };
    if (std::any_of(schedules.begin(), schedules.end(), differs)) exams.push_back(exam);
  }
  std::stable_sort(exams.begin(), exams.end(),
                   [&](ExamId a, ExamId b) { return problem.exam(a).size > problem.exam(b).size; });
  TextRows rows{{"exam", "students"}};
  for (const NamedSchedule& one : schedules) rows.front().push_back(one.name);
  for (const ExamId exam : exams) {
    rows.push_back({problem.exam(exam).name, std::to_string(problem.exam(exam).size)});
    for (const NamedSchedule& one : schedules) {
      const std::string rooms = roomsText(problem, one.timetable, exam);
      rows.back().push_back(std::to_string(one.timetable[exam] + 1) + (rooms.empty() ? "" : " in " + rooms));
    }
  }
  return rows;
}

std::string rowsCsv(const TextRows& rows) {
  std::string text;
  for (std::vector<std::string> row : rows) {
    std::transform(row.begin(), text.empty() ? row.end() : row.begin() + 1, row.begin(), textCell);
    text += csvRow(row);
  }
  return text;
}

}  // namespace finals
