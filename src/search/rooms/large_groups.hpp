#pragma once

#include "search/cost/cost_tables.hpp"

namespace finals {

/// Where most seats are in small rooms, the large ones run out long before the seats do. Gives `outline`
/// limits on the students of large seating groups in a slot, found by seating ever larger samples of them.
void addLimitsOnLargeSeatingGroups(const CostTables& tables, CostTables& outline);

}  // namespace finals
