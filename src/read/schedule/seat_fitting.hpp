#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "read/rooms/room_finder.hpp"
#include "read/schedule/board.hpp"

namespace finals {

/// Fits a stored schedule's seats to the term's rooms and students, whether a file or a board holds them.
/// Unless `strict`, the term may have changed: rooms that are gone are passed over, and a seating group of
/// another size keeps its rooms as far as it fits.
class SeatFitting {
 public:
  /// The problem must have rooms.
  SeatFitting(const Problem& problem, bool strict)
      : problem_(problem), rooms_(problem.roomProblem->rooms), strict_(strict) {}

  const RoomFinder& rooms() const { return rooms_; }
  /// Nothing for a room that is gone. `user` is the exam whose class sits there, if any does.
  std::optional<RoomId> roomNamed(std::string_view name, const Origin& origin, std::optional<ExamId> user);
  void seat(SeatingGroupId seatingGroup, RoomId room, int seats);
  std::set<RoomId> roomsOf(SeatingGroupId seatingGroup) const;
  /// Adds the seats to a schedule that has its times. The `named` seating groups get these rooms instead.
  void addTo(ScheduleReading& schedule, std::map<SeatingGroupId, std::vector<RoomId>> named = {}) const;

 private:
  const Problem& problem_;
  RoomFinder rooms_;
  bool strict_;
  std::map<SeatingGroupId, std::map<RoomId, int>> seats_;
  std::set<std::string> gone_;
  std::map<ExamId, std::set<std::string>> goneOf_;
};

}  // namespace finals
