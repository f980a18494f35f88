#pragma once

#include <algorithm>
#include <functional>
#include <string>
#include <vector>

#include "model/basics/random.hpp"
#include "model/problem.hpp"
#include "support/terms.hpp"

namespace finals::testing {

/// Exams of these sizes that share no student.
inline Problem termOfSizes(const std::vector<int>& sizes, int slots = 3) {
  std::vector<std::vector<int>> students;
  for (int exam = 0; exam < std::ssize(sizes); ++exam) students.insert(students.end(), sizes[exam], {exam});
  return termOf(static_cast<int>(sizes.size()), students, slots);
}

/// Rooms R0, R1, ... with these seats. Each exam with students is one party, which may use them all.
inline Problem withRooms(Problem problem, const std::vector<int>& seats) {
  Housing housing;
  std::vector<RoomId> all;
  for (const RoomId room : IdRange<RoomId>(seats.size())) {
    housing.rooms.push_back({.name = "R" + std::to_string(room),
                             .seats = seats[room],
                             .spacedSeats = seats[room],
                             .place = room});
    all.push_back(room);
  }
  for (const ExamId exam : problem.examIds()) {
    if (problem.exam(exam).size > 0)
      housing.parties.push_back(
          {.exam = exam, .size = problem.exam(exam).size, .rooms = all, .maxRooms = housing.policy.maxSplit});
  }
  problem.housing = std::make_shared<Housing>(housing);
  return problem;
}

inline void changeHousing(Problem& problem, const std::function<void(Housing&)>& change) {
  auto copy = std::make_shared<Housing>(*problem.housing);
  change(*copy);
  problem.housing = copy;
}

/// Each seating is a party, a room and the seats.
inline Timetable seatedAs(Timetable timetable, const std::vector<std::array<int, 3>>& seatings) {
  for (const auto& [party, room, seats] : seatings)
    timetable.seatings.push_back({PartyId{party}, RoomId{room}, seats});
  std::ranges::sort(timetable.seatings);
  return timetable;
}

inline void forbidRoom(Party& party, std::size_t index) {
  std::vector<RoomId> rooms = party.rooms.list();
  rooms.erase(rooms.begin() + static_cast<std::ptrdiff_t>(index));
  party.rooms = rooms;
}

/// Some of every kind of demand and cost. The rooms may be too few.
inline void addRandomRoomDetails(Problem& problem, Random& random) {
  changeHousing(problem, [&](Housing& housing) {
    RoomPolicy& policy = housing.policy;
    policy.share = static_cast<Sharing>(random.below(3));
    for (Cost* weight : {&policy.split, &policy.splitJoined, &policy.mixedLengths, &policy.emptySeat,
                         &policy.distance, &policy.otherRoom, &policy.otherBuilding, &policy.travel})
      *weight = random.below(6) * kPoint / 2;
    const bool located = random.below(2) == 0;
    for (Room& room : housing.rooms) {
      room.spacedSeats -= random.below(2);
      room.building = random.pick<std::string>({"North", "South"});
      if (located) room.coordinates = Coordinates{50 + random.below(3) * 0.004, 10};
      room.place = random.below(room.place + 1);
      const bool closed = random.below(4) == 0;
      const SlotId slot{random.below(problem.calendar.size())};
      if (closed) room.away.addSlot(problem.calendar, slot);
      room.cost = random.below(4) == 0 ? 3 * kPoint : 0;
    }
    std::vector<Party> parties;
    for (Party party : housing.parties) {
      party.maxRooms = 1 + random.below(3);
      party.alone = random.below(5) == 0;
      party.spaced = random.below(2) == 0;
      Party apart = party;
      if (random.below(3) == 0) party.classroom = random.pick(party.rooms.list());
      if (random.below(4) == 0) forbidRoom(party, random.below(party.rooms.size()));
      parties.push_back(party);
      if (party.size == 1 || random.below(5) > 0) continue;
      --parties.back().size;
      apart.size = 1;
      apart.apart = {0};
      parties.push_back(apart);
    }
    housing.parties = parties;
  });
}

/// What only UniTime's files have.
inline void addRandomRoomPreferences(Problem& problem, Random& random) {
  changeHousing(problem, [&](Housing& housing) {
    housing.policy.splitSquared = random.below(2) == 0;
    housing.policy.penalty = kPoint / 2;
    for (Room& room : housing.rooms) {
      while (std::ssize(room.penalties) < problem.calendar.size())
        room.penalties.push_back(random.below(4) - 1);
    }
    for (Party& party : housing.parties) {
      while (party.preferences.size() < party.rooms.size())
        party.preferences.push_back({(random.below(4) - 1) * kPoint, 1 + random.below(3)});
    }
    for (int second = 1; second < std::ssize(housing.parties); second += 2)
      housing.ties.push_back(
          {PartyId{random.below(second)}, PartyId{second}, random.below(2) == 0, 4 * kPoint});
  });
}

/// Every way to seat all of the parties from `first` on, in any rooms.
inline void forEverySeating(const Housing& housing, Timetable& timetable, const std::function<void()>& visit,
                            int first = 0) {
  if (first == std::ssize(housing.parties)) return visit();
  const std::function<void(int, int)> spread = [&](int room, int left) {
    if (left == 0) return forEverySeating(housing, timetable, visit, first + 1);
    if (room == std::ssize(housing.rooms)) return;
    spread(room + 1, left);
    for (int seats = 1; seats <= std::min(left, housing.rooms[room].seats); ++seats) {
      timetable.seatings.push_back({PartyId{first}, RoomId{room}, seats});
      spread(room + 1, left - seats);
      timetable.seatings.pop_back();
    }
  };
  spread(0, housing.parties[first].size);
}

}  // namespace finals::testing
