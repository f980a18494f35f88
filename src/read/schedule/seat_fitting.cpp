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

void SeatFitting::seat(PartyId party, RoomId room, int seats) {
  int& seated = seats_[party][room];
  seated = std::min(seated + std::clamp(seats, 1, limits::kRoomSeats), limits::kRoomSeats);
}

std::set<RoomId> SeatFitting::roomsOf(PartyId party) const {
  std::set<RoomId> rooms;
  if (!seats_.contains(party)) return rooms;
  for (const auto& entry : seats_.at(party)) rooms.insert(entry.first);
  return rooms;
}

void SeatFitting::addTo(ScheduleReading& schedule, std::map<PartyId, std::vector<RoomId>> named) const {
  for (const auto& [party, seats] : seats_) {
    const int size = problem_.housing->parties[party].size;
    std::int64_t seated = 0;
    std::vector<RoomId> rooms;
    for (const auto& [room, students] : seats) {
      // Seats of students who have dropped the course stay free.
      const auto taken =
          static_cast<int>(strict_ ? std::min<std::int64_t>(students, size - seated) : students);
      if (taken > 0) schedule.timetable.seatings.push_back({party, room, taken});
      seated += students;
      rooms.push_back(room);
    }
    if (!strict_ && seated != size) named.emplace(party, rooms);
  }
  shareOutSeats(problem_, named, strict_, schedule.timetable);
  for (const auto& [exam, names] : goneOf_) schedule.lostRooms[exam] = fmt::to_string(fmt::join(names, "; "));
  if (!gone_.empty())
    schedule.notes.note("schedule_fitted", {},
                        "no longer in the rooms file: " + listInQuotes({gone_.begin(), gone_.end()}));
}

}  // namespace finals
