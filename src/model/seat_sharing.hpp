#pragma once

#include <functional>
#include <map>
#include <vector>

#include "model/problem.hpp"

namespace finals {

/// Seats each of these parties in its rooms, around the timetable's other seatings, so that all fit if
/// they can. Students for whom there is no space overfill a room where `overfill` is set, and else go without
/// a seat: first those whom the timetable did not seat before.
void shareOutSeats(const Problem& problem, const std::map<PartyId, std::vector<RoomId>>& named, bool overfill,
                   Timetable& timetable);

/// Shares each split party that `mayChange` among its rooms in proportion to the seats that are there for it,
/// so that no room is opened for two students beside a full one. It changes no cost.
void evenOutSplits(
    const Housing& housing, Timetable& timetable,
    const std::function<bool(PartyId)>& mayChange = [](PartyId) { return true; });

}  // namespace finals
