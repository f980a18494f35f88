#pragma once

#include <string>

#include "model/problem.hpp"
#include "write/json.hpp"

namespace finals {

/// For each rule, whether it is met and what stands in its way: `requests` in the summary.
Json requestsJson(const Problem& problem, const Timetable& timetable);

/// Takes the further columns out of a summary that others may read. They hold whatever was typed into a form,
/// such as a student's name and illness.
void dropFurtherColumns(Json& summary);

/// `requests` as a table.
std::string requestsCsv(const Json& requests);

}  // namespace finals
