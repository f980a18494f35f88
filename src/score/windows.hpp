#pragma once

#include "score/events.hpp"

namespace finals {

/// The sets of one student's exams, each in a slot of its own, that fit the window.
std::int64_t windowSets(const Calendar& calendar, const Window& window, Agenda agenda, int timePercent);

/// Pairs of one student's exams in different slots, where the first is not over when the second starts.
std::int64_t overruns(const Calendar& calendar, Agenda agenda, int timePercent);

/// Whether the student is still in `first` when the later `second` starts.
inline bool runsInto(const Calendar& calendar, const Appointment& first, const Appointment& second,
                     int timePercent) {
  const Slot& slot = calendar[first.slot];
  return first.slot < second.slot &&
         slot.clock() + minutesTaken(first.minutes, slot, timePercent) > calendar[second.slot].clock();
}

}  // namespace finals
