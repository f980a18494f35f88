#pragma once

#include <chrono>
#include <string>
#include <vector>

namespace finals {

struct CalendarEvent {
  std::string name;
  std::string title;
  std::string rooms;
  /// On the wall clock.
  std::chrono::sys_seconds start;
  int minutes = 0;
  /// When it last changed. Calendars take an event for newer where this is later.
  std::chrono::sys_seconds revised;
  bool cancelled = false;
};

/// What sets one term's events apart from another's: its title, or else its year and season.
std::string termKeyOf(const std::string& title, std::chrono::sys_days firstDay);
/// The same for an exam wherever it moves.
std::string eventUid(const std::string& termKey, const std::string& name);
/// An event's SEQUENCE.
int eventSequence(std::chrono::sys_seconds revised);

/// RFC 5545. Without a time zone, the times are those of whoever opens it. Of the zone it tells only what
/// holds from the first event to the last.
std::string calendarFile(const std::vector<CalendarEvent>& events, const std::string& termKey,
                         const std::string& timeZone);

}  // namespace finals
