#pragma once

#include <map>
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

/// By exam, the rooms that it had and that are no longer in the list, as text.
using LostRooms = std::map<ExamId, std::string>;

/// What is wrong with the rooms of each exam that has a fault, in words.
std::map<ExamId, std::string_view> roomFaultsOf(const Problem& problem, const Timetable& timetable,
                                                const LostRooms& lost);

/// None in a term without rooms.
std::vector<RoomChange> roomChangesBetween(const Problem& problem, const Timetable& earlier,
                                           const Timetable& later, const LostRooms& lost);

}  // namespace finals
