#pragma once

#include <bitset>

#include "model/basics/budget.hpp"
#include "model/limits.hpp"
#include "search/cost/cost_tables.hpp"

namespace finals {

/// Tries every way to place groups of exams under the hard rules, each exam within its domain. Returns a
/// group for which there is none, or nothing where it found no such group within the budget.
std::vector<ExamId> examsThatCannotBePlaced(const CostTables& tables, const std::vector<SlotSet>& domains,
                                            Budget budget);

/// Tries to keep `exams` apart along the hard edges in any `room` slots, whatever the other rules say.
/// Returns a few of them for which there is no way, or nothing. `clique` is among them, and has at most
/// `room` exams.
std::vector<ExamId> examsThatNeedMoreSlots(CostTables tables, std::vector<ExamId> exams,
                                           const std::vector<ExamId>& clique, int available, Budget budget);

}  // namespace finals
