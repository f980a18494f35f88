#pragma once

#include <optional>

#include "search/cost/cost_tables.hpp"

namespace finals {

/// The tables with rooms for the awkward seating groups only. All others, which fit in nearly anywhere, just
/// add to their slot's load, which may overflow while the search is hot. Nothing where most seating groups
/// are awkward.
std::optional<CostTables> withRoomsInOutline(const CostTables& tables);

/// Only the rooms are left to choose, and to pay for.
CostTables withTimesFixed(const CostTables& tables, const Timetable& timetable);

}  // namespace finals
