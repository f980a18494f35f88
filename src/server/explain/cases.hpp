#pragma once

#include <string>
#include <vector>

#include "model/problem.hpp"

namespace finals {

/// Some exams that add to a figure.
struct Case {
  /// In time order.
  std::vector<ExamId> exams;
  /// What they add to it.
  std::int64_t count = 0;
  /// Where the exams and the figure do not say it all.
  std::string text;
  /// Indexes into Enrollment::students, where the data has them.
  std::vector<int> students;
};

/// What lies behind a Figure's key, or "broken", "instructor" or "students", the largest first. Their counts
/// add up to the figure, except that counts without students cannot tell which pairs lie inside a triple.
std::vector<Case> casesOf(const Problem& problem, const Timetable& timetable, const std::string& figure);

}  // namespace finals
