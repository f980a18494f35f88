#pragma once

#include "search/cost/cost_tables.hpp"

namespace finals {

/// Keeps the seatings that are sound, and gives the other seating groups their best fit. Moves no exam.
Timetable withBestFit(const CostTables& tables, Timetable timetable);

/// Breaks ties: each seating group goes to smaller rooms, or to one building, where that costs no more, and
/// new splits are evened out.
Timetable withTidyRooms(const CostTables& tables, Timetable timetable);

}  // namespace finals
