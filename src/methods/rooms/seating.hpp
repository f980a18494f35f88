#pragma once

#include "methods/method.hpp"

namespace finals {

/// At once, keeps the seatings that are still sound and gives the other seating groups their best fit. Moves
/// no exam.
Timetable seatTheRest(const Problem& problem, Timetable timetable);

/// The native search for rooms, with every exam kept in its slot. It pays `changeCost` for each seating group
/// that does not keep the rooms that `kept` gives it in that slot.
Timetable searchRooms(const Problem& problem, const Timetable& timetable, const SolveOptions& options,
                      const Timetable& kept = {}, Cost changeCost = 0);

}  // namespace finals
