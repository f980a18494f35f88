#pragma once

#include <string>
#include <vector>

#include "model/absence.hpp"

namespace finals {

struct Student {
  std::string id;
  /// Sorted, each once, never empty.
  std::vector<ExamId> exams;
  /// Length of this student's exams, in percent of the usual.
  int timePercent = 100;
  /// An exam in one of these slots is a conflict.
  Absence away;
  /// A feature that the student's room must have, or "alone". Empty for one who sits with the class.
  std::string room;
  /// In the exams that are groups, each listing that the student is enrolled under, by its index.
  std::vector<std::pair<ExamId, std::size_t>> groupListings;
};

struct Instructor {
  std::string name;
  /// Sorted, each once.
  std::vector<ExamId> exams;
  /// None of their exams may be in one of these slots.
  Absence away;
};

}  // namespace finals
