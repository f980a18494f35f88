#pragma once

#include <compare>

#include "score/events.hpp"
#include "score/violations.hpp"

namespace finals {

/// Orders schedules, best first: by hard rules, then forbidden conflicts, then cost.
struct Rank {
  std::int64_t broken = 0;
  std::int64_t excessSeats = 0;
  std::int64_t forbiddenConflicts = 0;
  /// The score, and the price of instructor clashes.
  Cost cost = 0;

  bool keepsHardRules() const { return broken == 0 && forbiddenConflicts == 0; }
  auto operator<=>(const Rank&) const = default;
};

/// Every figure about one schedule.
struct Evaluation {
  /// Counted student by student, rather than from pair and triplet counts.
  bool byStudent = false;
  Events events;
  /// The events with every pair counted, whatever `overlap` says.
  Events allEvents;
  /// The pairs of a student's exams that the `gap` weights charge for, and what they add to the score.
  std::int64_t gapPairs = 0;
  Cost gap = 0;
  /// The sets that fit each of the problem's windows.
  std::vector<std::int64_t> windows;
  /// Exams that run into a student's next one. Needs student rows.
  std::int64_t overruns = 0;
  /// Students with no event, no overlap and no set in a window. Needs student rows.
  std::int64_t untroubledStudents = 0;
  std::vector<Violation> violations;
  std::vector<Violation> wishes;
  std::vector<Violation> instructorClashes;
  Cost score = 0;
  Rank rank;
};

/// The one definition of a schedule's quality. Every exam must have a slot.
Evaluation evaluate(const Problem& problem, const Timetable& timetable);

/// What one student's timetable adds to the score: events, gaps and windows.
Cost studentCost(const Problem& problem, Agenda agenda, int timePercent);

}  // namespace finals
