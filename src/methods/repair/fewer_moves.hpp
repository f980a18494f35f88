#pragma once

#include "model/basics/budget.hpp"
#include "search/cost/cost_tables.hpp"

namespace finals {

/// Lowers the cost of `start` by chains of moves that each begin with an exam that has left its `earlier`
/// slot. The native search draws from all exams and slots alike, so it seldom tries the few chains that send
/// one back. `tables` must price each move, at about `moveCost`. Even with no budget left, every exam that
/// gains by going back alone does so.
Timetable withFewerMoves(const CostTables& tables, const Timetable& earlier, const Timetable& start,
                         Cost moveCost, Budget budget, std::uint64_t seed);

}  // namespace finals
