#pragma once

#include <vector>

#include "score/what_if.hpp"
#include "server/snapshot.hpp"
#include "write/json.hpp"

namespace finals {

/// What a move to one slot would mean for an exam's rooms.
struct RoomOutcome {
  std::vector<RoomId> rooms;
  /// A rule of the rooms would be broken, and no other.
  bool noRoom = false;
};

/// By slot. It adds the rooms' costs and faults to the outcomes, which whatIf leaves out.
std::vector<RoomOutcome> addRoomOutcomes(const Snapshot& snapshot, ExamId exam,
                                         std::vector<SlotOutcome>& outcomes);

/// What each room offers the exam's class in its present slot: its own first, then those that fit best.
/// Empty where it needs no room.
Json roomOffersJson(const Problem& problem, const Timetable& timetable, ExamId exam);

/// For each of the student's exams, the room that publishing would give them, if any.
Json studentRoomsJson(const Snapshot& snapshot, const Student& student);

}  // namespace finals
