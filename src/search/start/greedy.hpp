#pragma once

#include "search/cost/cost_tables.hpp"

namespace finals {

/// Gives each exam that has no slot the one that is best beside the exams already placed, largest exam first.
/// It looks at pairs, links, loads and the limit on used slots, but not at triplets.
Timetable completeGreedily(const CostTables& tables, Timetable timetable);

}  // namespace finals
