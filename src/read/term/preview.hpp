#pragma once

#include <array>
#include <string>
#include <vector>

namespace finals {

/// The start of the enrolment table, and what was made of it. After a refusal, as much as was known by then.
struct TablePreview {
  /// A value of data.layout. Empty where none was found.
  std::string layout;
  std::vector<std::string> columns;
  /// By column: "student", "exam", "status", "term", "instructor", "group", or empty.
  std::vector<std::string> uses;
  std::vector<std::vector<std::string>> rows;
  /// The first enrolments: a student and an exam.
  std::vector<std::array<std::string, 2>> enrollments;
};

}  // namespace finals
