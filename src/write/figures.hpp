#pragma once

#include <optional>
#include <string>
#include <vector>

#include "score/evaluation.hpp"

namespace finals {

/// One line of a table about a schedule.
struct Figure {
  /// Its name in files, and in words.
  std::string key;
  std::string label;
  std::int64_t count = 0;
  /// What it adds to the score.
  Cost cost = 0;
  bool ofRooms = false;
  /// How many of the cases the score pays for, where it leaves out those inside a group of three exams.
  std::optional<std::int64_t> paidFor;
};

/// The events, the windows, and whatever else the problem can have. Their costs add up to the score.
/// Schedules of one problem have the same figures in the same order.
std::vector<Figure> figuresOf(const Problem& problem, const Evaluation& evaluation);

/// "2610", or "2610.5"
std::string pointsText(Cost cost);

}  // namespace finals
