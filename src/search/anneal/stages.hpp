#pragma once

#include "search/search.hpp"

namespace finals {

/// Of what is left of the budget.
inline constexpr double kColouringShare = 0.15;

/// One search on the tables as they are. Its start, if any, keeps to the allowed slots.
SearchResult runStages(const CostTables& tables, const SearchOptions& options);

}  // namespace finals
