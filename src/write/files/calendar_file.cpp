#include "write/files/calendar_file.hpp"

#include <fmt/core.h>
#include <libical/ical.h>

#include <algorithm>
#include <memory>
#include <mutex>

#include "model/basics/digest.hpp"
#include "model/input_error.hpp"

namespace finals {
namespace {

using std::chrono::days;
using std::chrono::sys_seconds;

icaltimetype icalTime(sys_seconds time, icaltimezone* zone = nullptr) {
  return icaltime_from_timet_with_zone(time.time_since_epoch().count(), 0, zone);
}

int offsetAt(icaltimezone* zone, sys_seconds moment) {
  icaltimetype time = icalTime(moment, icaltimezone_get_utc_timezone());
  int daylight = 0;
  return icaltimezone_get_utc_offset_of_utc_time(zone, &time, &daylight);
}

struct ClockChange {
  sys_seconds moment;
  int from;
  int to;
};

std::vector<ClockChange> clockChanges(icaltimezone* zone, sys_seconds first, sys_seconds last) {
  std::vector<ClockChange> changes;
  for (sys_seconds day = first; day < last; day += days(1)) {
    ClockChange change{day + days(1), offsetAt(zone, day), offsetAt(zone, day + days(1))};
    if (change.from == change.to) continue;
    for (sys_seconds before = day; change.moment - before > std::chrono::seconds(1);) {
      const sys_seconds middle = before + (change.moment - before) / 2;
      (offsetAt(zone, middle) == change.from ? before : change.moment) = middle;
    }
    changes.push_back(change);
  }
  return changes;
}

/// Outlook takes the last daylight rule that it finds for one that still holds, so a zone gets none unless
/// the clocks change between `first` and `last`.
icalcomponent* zoneDefinition(icaltimezone* zone, const std::string& name, sys_seconds first,
                              sys_seconds last) {
  const std::vector<ClockChange> within = clockChanges(zone, first, last);
  // Outlook also reads each start as a yearly date, so the first observance begins when it truly did.
  std::vector<ClockChange> changes;
  if (!within.empty()) changes = clockChanges(zone, first - days(366), first);
  if (changes.size() > 1) changes.erase(changes.begin(), changes.end() - 1);
  if (const int offset = offsetAt(zone, first); changes.empty())
    changes.push_back({std::min(first, sys_seconds(std::chrono::seconds(-offset))), offset, offset});
  changes.insert(changes.end(), within.begin(), within.end());

  icalcomponent* definition = icalcomponent_new_vtimezone();
  icalcomponent_add_property(definition, icalproperty_new_tzid(name.c_str()));
  for (const auto& [moment, from, to] : changes) {
    icalcomponent* observance = to > from ? icalcomponent_new_xdaylight() : icalcomponent_new_xstandard();
    icalcomponent_add_property(observance, icalproperty_new_tzoffsetfrom(from));
    icalcomponent_add_property(observance, icalproperty_new_tzoffsetto(to));
    icalcomponent_add_property(observance,
                               icalproperty_new_dtstart(icalTime(moment + std::chrono::seconds(from))));
    icalcomponent_add_component(definition, observance);
  }
  return definition;
}

}  // namespace

std::string termKeyOf(const std::string& title, std::chrono::sys_days firstDay) {
  if (!title.empty()) return title;
  // A season ends where few exam periods begin, so that a start that shifts by some days keeps its key.
  // Spring's is the bare year, as every term's was in release 1.0.
  const std::chrono::year_month_day date(firstDay);
  const unsigned day = 100 * unsigned{date.month()} + unsigned{date.day()};
  const char* season = day < 225    ? " January"
                       : day < 405  ? " March"
                       : day < 710  ? ""
                       : day < 1010 ? " summer"
                                    : " autumn";
  return fmt::format("{}{}", int{date.year()}, season);
}

std::string eventUid(const std::string& termKey, const std::string& name) {
  return digestOf(termKey + '\n' + name) + "@finals";
}

int eventSequence(sys_seconds revised) {
  const auto since = revised - std::chrono::sys_days(std::chrono::year{2026} / 1 / 1);
  return static_cast<int>(std::clamp<std::int64_t>(since.count(), 0, std::numeric_limits<int>::max()));
}

std::string calendarFile(const std::vector<CalendarEvent>& events, const std::string& termKey,
                         const std::string& timeZone) {
  // The library's table of zones is shared.
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  const std::unique_ptr<icalcomponent, void (*)(icalcomponent*)> root(icalcomponent_new_vcalendar(),
                                                                      icalcomponent_free);
  icalcomponent_add_property(root.get(), icalproperty_new_version("2.0"));
  icalcomponent_add_property(root.get(), icalproperty_new_prodid("-//finals//exam schedule//EN"));
  icaltimezone* zone = timeZone.empty() ? nullptr : icaltimezone_get_builtin_timezone(timeZone.c_str());
  if (!timeZone.empty() && zone == nullptr)
    throw InputError({"calendar.time_zone"}, "calendars do not know this zone",
                     "Name a city's zone, such as \"America/New_York\"");
  icaltimezone* utc = icaltimezone_get_utc_timezone();
  const bool named = zone != nullptr && zone != utc;
  if (named && !events.empty()) {
    const auto [first, last] = std::ranges::minmax_element(events, {}, &CalendarEvent::start);
    // The margins cover the zone's offset and the last exam's length.
    icalcomponent_add_component(
        root.get(), zoneDefinition(zone, timeZone, first->start - days(1), last->start + days(2)));
  }
  const auto timeProperty = [&](auto make, sys_seconds wallClock) {
    icaltimetype time = icalTime(wallClock);
    time.zone = zone == utc ? zone : nullptr;
    icalproperty* property = make(time);
    if (named) icalproperty_add_parameter(property, icalparameter_new_tzid(timeZone.c_str()));
    return property;
  };
  for (const CalendarEvent& one : events) {
    icalcomponent* event = icalcomponent_new_vevent();
    icalcomponent_set_uid(event, eventUid(termKey, one.name).c_str());
    icalcomponent_set_dtstamp(event, icalTime(one.revised, utc));
    icalcomponent_set_sequence(event, eventSequence(one.revised));
    icalcomponent_add_property(event, timeProperty(icalproperty_new_dtstart, one.start));
    icalcomponent_add_property(
        event, timeProperty(icalproperty_new_dtend, one.start + std::chrono::minutes(one.minutes)));
    // Not every calendar shows the status.
    icalcomponent_set_summary(event, ((one.cancelled ? "Cancelled: " : "") + one.name).c_str());
    if (one.cancelled) icalcomponent_set_status(event, ICAL_STATUS_CANCELLED);
    if (!one.rooms.empty()) icalcomponent_set_location(event, one.rooms.c_str());
    icalcomponent_set_description(event,
                                  (one.title.empty() ? "Final exam" : "Final exam: " + one.title).c_str());
    icalcomponent_add_component(root.get(), event);
  }
  const std::unique_ptr<char, void (*)(void*)> text(icalcomponent_as_ical_string_r(root.get()),
                                                    icalmemory_free_buffer);
  return text.get();
}

}  // namespace finals
