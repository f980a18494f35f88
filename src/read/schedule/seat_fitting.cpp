#include "read/schedule/seat_fitting.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/limits.hpp"
#include "model/seat_sharing.hpp"
#include "read/text/text.hpp"

namespace finals {

std::optional<RoomId> SeatFitting::roomNamed(std::string_view name, const Origin& origin,
                                             std::optional<ExamId> user) {
  if (strict_) return rooms_.require(name, origin);
  const std::optional<RoomId> room = rooms_.find(name);
  if (!room) gone_.emplace(name);
  if (!room && user) goneOf_[*user].emplace(name);
  return room;
}

void SeatFitting::seat(SeatingGroupId seatingGroup, RoomId room, int seats) {
  int& seated = seats_[seatingGroup][room];
  seated = std::min(seated + std::clamp(seats, 1, limits::kRoomSeats), limits::kRoomSeats);
}

std::set<RoomId> SeatFitting::roomsOf(SeatingGroupId seatingGroup) const {
  std::set<RoomId> rooms;
  if (!seats_.contains(seatingGroup)) return rooms;
  for (const auto& entry : seats_.at(seatingGroup)) rooms.insert(entry.first);
  return rooms;
}

void SeatFitting::addTo(ScheduleReading& schedule,
                        std::map<SeatingGroupId, std::vector<RoomId>> named) const {
  for (const auto& [seatingGroup, seats] : seats_) {
    const int size = problem_.roomProblem->seatingGroups[seatingGroup].size;
    std::int64_t seated = 0;
    std::vector<RoomId> rooms;
    for (const auto& [room, students] : seats) {
      // Seats of students who have dropped the course stay free.
      const auto taken =
          static_cast<int>(strict_ ? std::min<std::int64_t>(students, size - seated) : students);
      if (taken > 0) schedule.timetable.seatings.push_back({seatingGroup, room, taken});
      seated += students;
      rooms.push_back(room);
    }
    if (!strict_ && seated != size) named.emplace(seatingGroup, rooms);
  }
  shareOutSeats(problem_, named, strict_, schedule.timetable);
  for (const auto& [exam, names] : goneOf_) schedule.lostRooms[exam] = fmt::to_string(fmt::join(names, "; "));
  if (!gone_.empty())
    schedule.notes.note("schedule_fitted", {},
                        "no longer in the rooms file: " + listInQuotes({gone_.begin(), gone_.end()}));
}

}  // namespace finals
