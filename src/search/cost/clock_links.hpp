#pragma once

#include "search/cost/cost_tables.hpp"

namespace finals {

/// Adds a link wherever two exams of one person can meet on the clock in different slots: by their own
/// lengths, or through a student's extra time. `banPrice` is for an overrun that is forbidden.
void addClockLinks(const Problem& problem, Cost banPrice, CostTables& tables);

}  // namespace finals
