#pragma once

#include <map>
#include <vector>

#include "model/problem.hpp"

namespace finals {

/// Seats each of these parties in its rooms, around the timetable's other seatings, so that all fit if
/// they can. Students for whom there is no space overfill a room where `overfill` is set, and else go without
/// a seat.
void shareOutSeats(const Problem& problem, const std::map<PartyId, std::vector<RoomId>>& named, bool overfill,
                   Timetable& timetable);

}  // namespace finals
