#pragma once

#include <functional>
#include <map>
#include <vector>

#include "model/problem.hpp"

namespace finals {

/// Seats each of these seating groups in its rooms, around the timetable's other seatings, so that all fit if
/// they can. Students for whom there is no space overfill a room where `overfill` is set, and else go without
/// a seat: first those whom the timetable did not seat before.
void shareOutSeats(const Problem& problem, const std::map<SeatingGroupId, std::vector<RoomId>>& named,
                   bool overfill, Timetable& timetable);

/// Shares each split seating group that `mayChange` among its rooms in proportion to the seats that are there
/// for it, so that no room is opened for two students beside a full one. It changes no cost.
void evenOutSplits(
    const RoomProblem& roomProblem, Timetable& timetable,
    const std::function<bool(SeatingGroupId)>& mayChange = [](SeatingGroupId) { return true; });

}  // namespace finals
