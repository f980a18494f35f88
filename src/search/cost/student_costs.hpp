#pragma once

#include "search/cost/compile.hpp"

namespace finals {

/// Adds what students and instructors pay: conflicts, events and windows.
void addPeople(const Problem& problem, Detail detail, CostTables& tables);

/// The windows that weigh or are forbidden, and that pair and triplet counts cannot express.
std::vector<Window> windowsBeyondSums(const Problem& problem);

}  // namespace finals
