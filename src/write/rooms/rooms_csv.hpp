#pragma once

#include <string>
#include <vector>

#include "model/problem.hpp"

namespace finals {

/// "Hall A; Hall B"
std::string roomsText(const RoomProblem& roomProblem, const std::vector<RoomId>& rooms);
/// The rooms of the exam's class, which is all that students are told. Empty in a term without rooms.
std::string roomsText(const Problem& problem, const Timetable& timetable, ExamId exam);

/// The same, with the building before a room that is known by its number.
std::string addressesText(const Problem& problem, const Timetable& timetable, ExamId exam);

/// One seating group in one room, as files list it.
struct SeatingRow {
  ExamId exam;
  SlotId slot;
  RoomId room;
  int seats;
  /// 0 for the class. The exam's other seating groups count from 1, which tells nothing of what they need.
  int apart;
};

/// By slot, and then by room.
std::vector<SeatingRow> seatingRows(const Problem& problem, const Timetable& timetable);

/// A group stands under its first name.
std::string roomsCsv(const Problem& problem, const Timetable& timetable);
}  // namespace finals
