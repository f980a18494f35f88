#pragma once

#include "model/method_settings.hpp"
#include "read/calendar/calendar_settings.hpp"

namespace finals {

MethodSettings readMethodSettings(const Setting& table, const CalendarReading& calendar, FileFinder& files);

}  // namespace finals
