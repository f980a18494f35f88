#pragma once

#include "score/events.hpp"

namespace finals {

/// Two or three exams that lie too close together for the students who sit them all.
struct Hardship {
  /// In time order.
  std::vector<ExamId> exams;
  int students = 0;
  /// "conflict", "triple", "three_in_four", "back_to_back", "two_in_three" or "gap".
  std::string_view event;
  /// At the event's weight, whatever larger group the exams are part of.
  Cost cost = 0;
};

/// Conflicts first, then the dearest.
std::vector<Hardship> hardshipsOf(const Problem& problem, const Timetable& timetable);

}  // namespace finals
