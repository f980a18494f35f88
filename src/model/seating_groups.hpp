#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "model/basics/sorted.hpp"
#include "model/rooms.hpp"
#include "model/timetable.hpp"

namespace finals {

/// The exam's class first, unless all of its students sit apart.
inline std::vector<SeatingGroupId> seatingGroupsOf(const RoomProblem& roomProblem, ExamId exam) {
  std::vector<SeatingGroupId> found;
  auto seatingGroup = std::ranges::lower_bound(roomProblem.seatingGroups, exam, {}, &SeatingGroup::exam);
  for (; seatingGroup != roomProblem.seatingGroups.end() && seatingGroup->exam == exam; ++seatingGroup)
    found.push_back(static_cast<SeatingGroupId>(seatingGroup - roomProblem.seatingGroups.begin()));
  return found;
}

inline std::optional<SeatingGroupId> classOf(const RoomProblem& roomProblem, ExamId exam) {
  const auto seatingGroup =
      std::ranges::lower_bound(roomProblem.seatingGroups, exam, {}, &SeatingGroup::exam);
  if (seatingGroup == roomProblem.seatingGroups.end() || seatingGroup->exam != exam ||
      !seatingGroup->isClass())
    return {};
  return static_cast<SeatingGroupId>(seatingGroup - roomProblem.seatingGroups.begin());
}

inline std::span<const Seating> seatingsOf(const Timetable& timetable, SeatingGroupId seatingGroup) {
  return runOf(std::span(timetable.seatings), seatingGroup, &Seating::seatingGroup);
}

/// Where the exam's class sits, which is what students are told. Sorted.
inline std::vector<RoomId> classRooms(const RoomProblem& roomProblem, const Timetable& timetable,
                                      ExamId exam) {
  std::vector<RoomId> rooms;
  if (const std::optional<SeatingGroupId> seatingGroup = classOf(roomProblem, exam)) {
    for (const Seating& seating : seatingsOf(timetable, *seatingGroup)) rooms.push_back(seating.room);
  }
  return rooms;
}

/// A seating group without a room keeps every tie.
inline bool keepsTie(bool together, std::span<const Seating> first, std::span<const Seating> second) {
  std::size_t common = 0;
  for (const Seating& one : first) common += std::ranges::count(second, one.room, &Seating::room);
  return common == (together ? std::min(first.size(), second.size()) : 0);
}

inline bool mayUse(const SeatingGroup& seatingGroup, RoomId room) {
  return std::ranges::binary_search(seatingGroup.rooms, room);
}

}  // namespace finals
