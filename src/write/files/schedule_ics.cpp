#include "write/files/schedule_ics.hpp"

#include <libical/ical.h>

#include <memory>
#include <mutex>

#include "model/digest.hpp"
#include "write/rooms/rooms_csv.hpp"

namespace finals {
namespace {

icaltimetype wallClock(std::chrono::sys_days day, int minutes) {
  return icaltime_from_timet_with_zone(
      std::chrono::sys_seconds(day + std::chrono::minutes{minutes}).time_since_epoch().count(), 0, nullptr);
}

}  // namespace

std::string scheduleIcs(const Problem& problem, const Timetable& timetable, std::chrono::sys_seconds now) {
  // The library's table of zones is shared.
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  const Calendar& calendar = problem.calendar;
  const std::chrono::sys_days firstDay = calendar.firstDay.value_or(std::chrono::sys_days());
  const std::unique_ptr<icalcomponent, void (*)(icalcomponent*)> root(icalcomponent_new_vcalendar(),
                                                                      icalcomponent_free);
  icalcomponent_add_property(root.get(), icalproperty_new_version("2.0"));
  icalcomponent_add_property(root.get(), icalproperty_new_prodid("-//finals//exam schedule//EN"));
  icaltimezone* zone =
      calendar.timeZone.empty() ? nullptr : icaltimezone_get_builtin_timezone(calendar.timeZone.c_str());
  if (!calendar.timeZone.empty() && zone == nullptr)
    throw InputError({"calendar.time_zone"}, "calendars do not know this zone",
                     "Name a city's zone, such as \"America/New_York\"");
  const bool utc = zone == icaltimezone_get_utc_timezone();
  if (zone != nullptr && !utc) {
    icalcomponent* definition = icalcomponent_new_clone(icaltimezone_get_component(zone));
    // The library puts a prefix on the name, and some calendars know a zone only by its plain name.
    icalproperty_set_tzid(icalcomponent_get_first_property(definition, ICAL_TZID_PROPERTY),
                          calendar.timeZone.c_str());
    icalcomponent_add_component(root.get(), definition);
  }
  const auto timeProperty = [&](auto make, int minutes) {
    icaltimetype time = wallClock(firstDay, minutes);
    time.zone = utc ? zone : nullptr;
    icalproperty* property = make(time);
    if (zone != nullptr && !utc)
      icalproperty_add_parameter(property, icalparameter_new_tzid(calendar.timeZone.c_str()));
    return property;
  };
  // The term is part of each UID, so that next year's exam does not replace this one.
  const std::string term = problem.title.empty()
                               ? std::to_string(int{std::chrono::year_month_day(firstDay).year()})
                               : problem.title;
  // Calendars take an event as newer only where this has risen.
  const auto revision =
      std::max<std::int64_t>(0, (now - std::chrono::sys_days(std::chrono::year{2026} / 1 / 1)).count());

  for (const ExamId exam : problem.examIds()) {
    const Slot& slot = calendar[timetable[exam]];
    for (const Listing& listing : problem.exam(exam).listings) {
      icalcomponent* event = icalcomponent_new_vevent();
      icalcomponent_set_uid(event, (digestOf(term + '\n' + listing.name) + "@finals").c_str());
      icalcomponent_set_dtstamp(event, icaltime_from_timet_with_zone(now.time_since_epoch().count(), 0,
                                                                     icaltimezone_get_utc_timezone()));
      icalcomponent_set_sequence(event, static_cast<int>(revision));
      icalcomponent_add_property(event, timeProperty(icalproperty_new_dtstart, slot.clock()));
      icalcomponent_add_property(
          event, timeProperty(icalproperty_new_dtend, slot.clock() + listing.minutesIn(slot)));
      icalcomponent_set_summary(event, listing.name.c_str());
      if (const std::string rooms = roomsText(problem, timetable, exam); !rooms.empty())
        icalcomponent_set_location(event, rooms.c_str());
      icalcomponent_set_description(
          event, (listing.title.empty() ? "Final exam" : "Final exam: " + listing.title).c_str());
      icalcomponent_add_component(root.get(), event);
    }
  }
  const std::unique_ptr<char, void (*)(void*)> text(icalcomponent_as_ical_string_r(root.get()),
                                                    icalmemory_free_buffer);
  return text.get();
}

}  // namespace finals
