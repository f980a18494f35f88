#include "server/rooms/board_rooms.hpp"

#include <algorithm>

#include "methods/rooms/seating.hpp"
#include "model/parties.hpp"
#include "model/seat_sharing.hpp"
#include "read/rooms/room_finder.hpp"
#include "score/rooms/room_score.hpp"

namespace finals {
namespace {

/// The class, or null, and then those who sit apart: BoardSeat::apart indexes it.
std::vector<std::optional<PartyId>> numberedParties(const Housing& housing, ExamId exam) {
  std::vector<std::optional<PartyId>> parties;
  if (!classOf(housing, exam)) parties.emplace_back();
  for (const PartyId party : partiesOf(housing, exam)) parties.emplace_back(party);
  return parties;
}

/// Only the exams that compete with this slot for rooms, which is far quicker to work on.
Timetable aroundSlot(const Problem& problem, Timetable timetable, SlotId slot) {
  for (SlotId& other : timetable.slots) {
    if (!problem.calendar[other].overlaps(problem.calendar[slot])) other = kNoSlot;
  }
  std::erase_if(timetable.seatings, [&](const Seating& one) {
    return timetable[problem.housing->parties[one.party].exam] == kNoSlot;
  });
  return timetable;
}

/// `part` is the timetable, or a part of it.
void seatHomelessOf(const Problem& problem, const Timetable& part, Timetable& timetable) {
  for (const Seating& seating : seatTheRest(problem, part).seatings) {
    if (seatingsOf(part, seating.party).empty())
      timetable.seatings.insert(std::ranges::upper_bound(timetable.seatings, seating), seating);
  }
}

}  // namespace

void layOutRooms(const Problem& problem, const Board& board, Layout& layout) {
  if (!problem.housing) return;
  const Housing& housing = *problem.housing;
  const RoomFinder finder(housing.rooms);
  std::map<PartyId, std::map<RoomId, int>> seats;
  for (const ExamId exam : problem.examIds()) {
    const auto& listings = problem.exam(exam).listings;
    const auto listed =
        std::ranges::find_if(listings, [&](const Listing& one) { return board.contains(one.name); });
    if (listed == listings.end() || layout.timetable[exam] == kNoSlot) continue;
    const BoardRooms& stored = board.at(listed->name).rooms;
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

BoardRooms boardRoomsOf(const Problem& problem, const Layout& layout, ExamId exam) {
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

Problem withRoomPins(Problem problem, const Layout& layout) {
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

Timetable seatTheHomeless(const Problem& problem, Timetable timetable) {
  if (!problem.housing) return timetable;
  for (const PartyId party : problem.housing->partyIds()) {
    if (!seatingsOf(timetable, party).empty()) continue;
    seatHomelessOf(problem, Timetable(timetable), timetable);
    break;
  }
  return timetable;
}

Timetable movedWithRooms(const Problem& problem, const Layout& layout, ExamId exam, SlotId slot) {
  Timetable moved = layout.timetable;
  if (std::exchange(moved[exam], slot) == slot || !problem.housing) return moved;
  const Housing& housing = *problem.housing;
  std::vector<Violation> broken;
  scoreRooms(problem, aroundSlot(problem, moved, slot), broken);
  if (std::ranges::none_of(broken,
                           [&](const Violation& one) { return std::ranges::count(one.exams, exam) > 0; }))
    return moved;
  std::erase_if(moved.seatings, [&](const Seating& seating) {
    const Party& party = housing.parties[seating.party];
    return party.exam == exam && !(party.isClass() && layout.roomsPinned.contains(exam));
  });
  seatHomelessOf(problem, aroundSlot(problem, moved, slot), moved);
  return moved;
}

Timetable movedToRooms(const Problem& problem, Timetable timetable, ExamId exam,
                       const std::vector<RoomId>& rooms) {
  const std::optional<PartyId> party = problem.housing ? classOf(*problem.housing, exam) : std::nullopt;
  if (!party)
    throw InputError({}, problem.exam(exam).name + " has no class that needs a room", "Pick another exam");
  shareOutSeats(problem, {{*party, rooms}}, true, timetable);
  return seatTheHomeless(problem, std::move(timetable));
}

}  // namespace finals
