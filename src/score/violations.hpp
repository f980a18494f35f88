#pragma once

#include <string>
#include <vector>

#include "model/problem.hpp"

namespace finals {

/// One place where a schedule breaks a rule.
struct Violation {
  /// A setting's name, such as "front_load", or a [[rule]] in the user's words.
  std::string rule;
  std::vector<ExamId> exams;
  std::string message;
  /// For a wish, what breaking it costs.
  Cost cost = 0;
  /// For a seat cap, the seats too many.
  std::int64_t excessSeats = 0;
};

/// Broken hard rules, apart from forbidden conflicts.
std::vector<Violation> brokenRules(const Problem& problem, const Timetable& timetable);
/// Broken rules that have a weight.
std::vector<Violation> brokenWishes(const Problem& problem, const Timetable& timetable);
/// Each pair of exams that share students and a slot.
std::vector<Violation> conflictingPairs(const Problem& problem, const Timetable& timetable);
/// Each pair of exams that share an instructor and a slot.
std::vector<Violation> instructorClashes(const Problem& problem, const Timetable& timetable);

/// What a method will pay to spare an instructor two sittings at once. It is no part of the score.
Cost instructorClashCost(const Weights& weights);

std::vector<std::int64_t> seatsBySlot(const Problem& problem, const Timetable& timetable);

}  // namespace finals
