#pragma once

#include "model/problem.hpp"

namespace finals {

/// RFC 5545, with an event for each exam name. The calendar must have dates. Without a time zone, the times
/// are those of whoever opens it.
std::string scheduleIcs(const Problem& problem, const Timetable& timetable, std::chrono::sys_seconds now);

}  // namespace finals
