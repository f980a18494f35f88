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
  /// "conflict", "overlap", or a window's name.
  std::string reason;
  /// kNoSlot where every slot would give the student a conflict or an overlap.
  SlotId slot = kNoSlot;
  /// Even the student's best slots lie close to another of their exams.
  bool addsHardship = false;
};

/// Relieves every conflict, overlap and window with `make_up`. Each student gets one of the slots that are
/// best for them, chosen so that an exam has few make-up sittings. Sorted by student.
std::vector<MakeUp> planMakeUps(const Problem& problem, const Timetable& timetable);

}  // namespace finals
