#include "server/rooms/board_rooms.hpp"

#include <algorithm>

#include "model/parties.hpp"
#include "model/seat_sharing.hpp"
#include "read/rooms/room_finder.hpp"

namespace finals {
namespace {

/// The class, or null, and then those who sit apart: BoardSeat::apart indexes it.
std::vector<std::optional<PartyId>> numberedParties(const Housing& housing, ExamId exam) {
  std::vector<std::optional<PartyId>> parties;
  if (!classOf(housing, exam)) parties.emplace_back();
  for (const PartyId party : partiesOf(housing, exam)) parties.emplace_back(party);
  return parties;
}

}  // namespace

void layOutRooms(const Problem& problem, const std::vector<const BoardPlace*>& places, FittedBoard& layout) {
  if (!problem.housing) return;
  const Housing& housing = *problem.housing;
  const RoomFinder finder(housing.rooms);
  std::map<PartyId, std::map<RoomId, int>> seats;
  for (const ExamId exam : problem.examIds()) {
    if (places[exam] == nullptr) continue;
    const BoardRooms& stored = places[exam]->rooms;
    const auto parties = numberedParties(housing, exam);
    for (const BoardSeat& seat : stored.seats) {
      const std::optional<RoomId> room = finder.find(seat.room);
      const std::optional<PartyId> party = seat.apart < parties.size() ? parties[seat.apart] : std::nullopt;
      if (!room || !party) continue;
      seats[*party][*room] = std::clamp(seat.seats, 1, limits::kRoomSeats);
      if (stored.pinned && seat.apart == 0) layout.roomsPinned.insert(exam);
    }
  }
  std::map<PartyId, std::vector<RoomId>> resized;
  for (const auto& [party, byRoom] : seats) {
    std::int64_t seated = 0;
    for (const auto& [room, students] : byRoom) {
      layout.timetable.seatings.push_back({party, room, students});
      resized[party].push_back(room);
      seated += students;
    }
    if (seated == housing.parties[party].size) resized.erase(party);
  }
  shareOutSeats(problem, resized, false, layout.timetable);
}

BoardRooms boardRoomsOf(const Problem& problem, const FittedBoard& layout, ExamId exam) {
  if (!problem.housing) return {};
  BoardRooms rooms{.pinned = layout.roomsPinned.contains(exam)};
  std::size_t apart = 0;
  for (const std::optional<PartyId> party : numberedParties(*problem.housing, exam)) {
    for (const Seating& seating : party ? seatingsOf(layout.timetable, *party) : std::span<const Seating>())
      rooms.seats.push_back({problem.housing->rooms[seating.room].name, seating.seats, apart});
    ++apart;
  }
  return rooms;
}

Problem withRoomPins(Problem problem, const FittedBoard& layout) {
  if (layout.roomsPinned.empty()) return problem;
  const auto housing = std::make_shared<Housing>(*problem.housing);
  for (const ExamId exam : layout.roomsPinned) {
    const std::optional<PartyId> id = classOf(*housing, exam);
    if (!id) continue;
    Party& party = housing->parties[*id];
    party.rooms = classRooms(*housing, layout.timetable, exam);
    party.maxRooms = std::max(party.maxRooms, static_cast<int>(party.rooms.size()));
  }
  problem.housing = housing;
  return problem;
}

}  // namespace finals
