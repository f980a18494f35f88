#pragma once

#include <string>
#include <vector>

#include "model/problem.hpp"

namespace finals {

/// An exam that has kept its slot, but not its rooms.
struct RoomChange {
  ExamId exam;
  /// In words.
  std::string reason;
};

/// None in a term without rooms.
std::vector<RoomChange> roomChangesBetween(const Problem& problem, const Timetable& earlier,
                                           const Timetable& later);

}  // namespace finals
