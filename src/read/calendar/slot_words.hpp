#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/absence.hpp"
#include "read/calendar/calendar_settings.hpp"

namespace finals {

/// When someone or something is away, from a cell such as "Sat; Fri after 18:00". A span of
/// hours means every slot that overlaps it, and words that fit no slot of this calendar are no fault.
/// Throws InputError for words that cannot be read.
Absence absenceIn(const CalendarReading& calendar, std::string_view cell, const Origin& origin);
Absence alwaysAway(const Calendar& calendar);

/// By SlotId, the slots that one phrase names, such as "Thu pm". Throws InputError where it names none.
std::vector<bool> slotsNamed(const Calendar& calendar, const Setting& phrase);

/// Whether a cell under `unavailable` is empty, or says "no" or the like.
bool saysNeverAway(std::string_view cell);

}  // namespace finals
