#pragma once

#include "model/basics/random.hpp"
#include "search/cost/cost_tables.hpp"

namespace finals {

/// The slots to use first where not all may be used, best first: those that some exam cannot do without,
/// then those that the most restricted exams can enter. Slots that no exam can enter are left out.
std::vector<SlotId> preferredSlots(const CostTables& tables, Random& random);

/// Under a limit on used slots, the cost tables with only these open: as many slots as can be free of each
/// other, and then those that cost least beside them. Nothing unless most are of the first kind.
/// The few exams that share no students can fill the others, which may beat spreading all slots evenly, as
/// annealing does while it is hot.
std::optional<CostTables> withSpreadSlots(const CostTables& tables);

/// Each exam in a random allowed slot, among the first of `preferred` that the limit on used slots permits.
Timetable randomTimetable(const CostTables& tables, const std::vector<SlotId>& preferred, Random& random);

}  // namespace finals
