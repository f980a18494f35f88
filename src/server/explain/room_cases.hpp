#pragma once

#include "server/explain/cases.hpp"

namespace finals {

/// Nothing where the figure is none of the rooms'.
std::optional<std::vector<Case>> roomCases(const Problem& problem, const Timetable& timetable,
                                           const std::string& figure);

}  // namespace finals
