#pragma once

#include <string>
#include <vector>

#include "model/problem.hpp"

namespace finals {

/// One student who sits one exam at another time.
struct MakeUp {
  /// Indexes Enrollment::students.
  int student;
  ExamId exam;
  /// "unavailable", "conflict", "overlap" for an overrun, or a window's name.
  std::string reason;
  /// kNoSlot where no slot serves.
  SlotId slot = kNoSlot;
  /// The slot lies close to another of their exams.
  bool addsHardship = false;
};

/// Relieves every absence, conflict, overrun and window with `make_up`. A make-up is no earlier than its
/// exam, keeps the exam's hard rules on slots, and gives the student none of those anew. Within that, each
/// exam has few make-up sittings. Sorted by student.
std::vector<MakeUp> planMakeUps(const Problem& problem, const Timetable& timetable);

}  // namespace finals
