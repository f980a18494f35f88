#pragma once

#include <vector>

#include "model/rule.hpp"
#include "read/calendar/calendar_settings.hpp"

namespace finals {

/// Each [[rule]] of the settings, and then each row of data.rules.
std::vector<Rule> readRules(const Setting& root, const Enrollment& enrollment,
                            const CalendarReading& calendar, FileFinder& files, Notes& notes);

}  // namespace finals
