#pragma once

#include "score/evaluation.hpp"

namespace finals {

struct NamedSchedule {
  std::string name;
  Timetable timetable;
  Evaluation evaluation;
};

using TextRows = std::vector<std::vector<std::string>>;

/// A heading, then a row for each figure with a cell for each schedule. Rows start with a figure's key or,
/// `inWords`, its label.
TextRows comparisonRows(const Problem& problem, const std::vector<NamedSchedule>& schedules, bool inWords);
/// A heading, then a row for each exam that is not in the same slot everywhere, the largest first.
TextRows differenceRows(const Problem& problem, const std::vector<NamedSchedule>& schedules);

/// With the heading and the first column guarded as text.
std::string rowsCsv(const TextRows& rows);

}  // namespace finals
