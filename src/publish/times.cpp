#include "publish/times.hpp"

#include <fmt/chrono.h>

namespace finals {
namespace {

std::tm brokenDown(std::chrono::sys_seconds moment) { return fmt::gmtime(moment.time_since_epoch().count()); }

}  // namespace

Hours::Hours(const Calendar& calendar, SlotId slot, int length)
    : day(calendar[slot].day +
          calendar.firstDay.value_or(std::chrono::sys_days()).time_since_epoch().count()),
      dated(calendar.firstDay.has_value()),
      start(calendar[slot].start),
      minutes(length) {}

std::string Hours::dateText() const {
  return dated ? fmt::format("{:%Y-%m-%d}", brokenDown(begins())) : fmt::format("Day {}", day + 1);
}

std::string Hours::weekdayText() const { return dated ? fmt::format("{:%a}", brokenDown(begins())) : ""; }

std::string Hours::dayText() const {
  const std::tm date = brokenDown(begins());
  return dated ? fmt::format("{0:%a} {1} {0:%b %Y}", date, date.tm_mday) : dateText();
}

std::string Hours::startText() const { return fmt::format("{:02}:{:02}", start / 60, start % 60); }

std::string Hours::endText() const {
  return fmt::format("{:02}:{:02}", (start + minutes) / 60 % 24, (start + minutes) % 60);
}

std::string Hours::text() const { return fmt::format("{}, {}-{}", dayText(), startText(), endText()); }

std::string stampText(std::chrono::sys_seconds moment) {
  return fmt::format("{:%Y-%m-%dT%H:%M:%S}Z", brokenDown(moment));
}

}  // namespace finals
