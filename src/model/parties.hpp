#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "model/basics/sorted.hpp"
#include "model/rooms.hpp"
#include "model/timetable.hpp"

namespace finals {

/// The exam's class first, unless all of its students sit apart.
inline std::vector<PartyId> partiesOf(const Housing& housing, ExamId exam) {
  std::vector<PartyId> found;
  auto party = std::ranges::lower_bound(housing.parties, exam, {}, &Party::exam);
  for (; party != housing.parties.end() && party->exam == exam; ++party)
    found.push_back(static_cast<PartyId>(party - housing.parties.begin()));
  return found;
}

inline std::optional<PartyId> classOf(const Housing& housing, ExamId exam) {
  const auto party = std::ranges::lower_bound(housing.parties, exam, {}, &Party::exam);
  if (party == housing.parties.end() || party->exam != exam || !party->isClass()) return {};
  return static_cast<PartyId>(party - housing.parties.begin());
}

inline std::span<const Seating> seatingsOf(const Timetable& timetable, PartyId party) {
  return runOf(std::span(timetable.seatings), party, &Seating::party);
}

/// Where the exam's class sits, which is what students are told. Sorted.
inline std::vector<RoomId> classRooms(const Housing& housing, const Timetable& timetable, ExamId exam) {
  std::vector<RoomId> rooms;
  if (const std::optional<PartyId> party = classOf(housing, exam)) {
    for (const Seating& seating : seatingsOf(timetable, *party)) rooms.push_back(seating.room);
  }
  return rooms;
}

/// A party without a room keeps every tie.
inline bool keepsTie(bool together, std::span<const Seating> first, std::span<const Seating> second) {
  std::size_t common = 0;
  for (const Seating& one : first) common += std::ranges::count(second, one.room, &Seating::room);
  return common == (together ? std::min(first.size(), second.size()) : 0);
}

inline bool mayUse(const Party& party, RoomId room) { return std::ranges::binary_search(party.rooms, room); }

}  // namespace finals
