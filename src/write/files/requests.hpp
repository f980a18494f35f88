#pragma once

#include <string>

#include "model/problem.hpp"
#include "write/json.hpp"

namespace finals {

/// For each rule, whether it is met and what stands in its way: `requests` in the summary.
Json requestsJson(const Problem& problem, const Timetable& timetable);

/// The same as a table.
std::string requestsCsv(const Json& requests);

}  // namespace finals
