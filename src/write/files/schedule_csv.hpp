#pragma once

#include <string>

#include "model/problem.hpp"

namespace finals {

/// A row for every exam name, in the problem's order.
std::string scheduleCsv(const Problem& problem, const Timetable& timetable);

}  // namespace finals
