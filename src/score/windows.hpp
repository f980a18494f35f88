#pragma once

#include "score/events.hpp"

namespace finals {

/// The sets of one student's exams that fit the window, measured without extra time.
std::int64_t windowSets(const Calendar& calendar, const Window& window, Agenda agenda);
/// The earliest of them, or nothing.
std::vector<Appointment> firstSet(const Calendar& calendar, const Window& window, Agenda agenda);

}  // namespace finals
