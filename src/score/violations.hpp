#pragma once

#include <string>
#include <vector>

#include "score/constraints.hpp"

namespace finals {

/// One place where a timetable breaks a rule.
struct Violation {
  /// As Constraint::key.
  std::string rule;
  std::vector<ExamId> exams;
  std::string message;
  /// For a wish, what breaking it costs.
  Cost cost = 0;
  /// What it adds to Rank::broken if it is hard: 1 for an exam or a pair, or the seats that are lacking.
  std::int64_t amount = 1;
  /// What it adds to Rank::cost beside the score.
  Cost crowding = 0;
  /// How many students have the case that it tells of, if it is of that kind.
  std::int64_t students = 0;
  /// It speaks of students who sit apart.
  bool tellsOfApart = false;
};

/// Nothing for a ban, whose cases forbiddenCases lists.
std::vector<Violation> violationsOf(const Problem& problem, const Constraint& constraint,
                                    const Timetable& timetable);
/// The exams that give students a forbidden conflict, event or window.
std::vector<Violation> forbiddenCases(const Problem& problem, const Timetable& timetable);
/// Each exam in a slot in which some of its students are away. `amount` is how many.
std::vector<Violation> absences(const Problem& problem, const Timetable& timetable);
/// Each pair of exams that share an instructor and overlap.
std::vector<Violation> instructorClashes(const Problem& problem, const Timetable& timetable);

/// What a method will pay to spare an instructor two sittings at once. It is no part of the score.
Cost instructorClashCost(const Weights& weights);

}  // namespace finals
