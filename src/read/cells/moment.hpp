#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "model/calendar.hpp"

namespace finals {

/// Which of 5/8/2027's first two numbers is the month.
enum DateOrder { kMonthFirst, kDayFirst };

/// A day, a time or both, as someone typed them. Any part may be missing.
struct Moment {
  struct Date {
    /// 0 where none was typed.
    int year = 0;
    int month = 0;
    int day = 0;
  };

  /// By DateOrder. Most spellings give the same date under both.
  std::array<std::optional<Date>, 2> date;
  /// 0 is Sunday.
  std::optional<int> weekday;
  /// The 3 of "Day 3".
  std::optional<int> dayNumber;
  /// Minutes after midnight. `end` is the second time of "9:00-11:30".
  std::optional<int> start;
  std::optional<int> end;
  /// The time has neither AM nor PM nor a leading zero, and is before noon.
  bool mayBeAfternoon = false;

  bool hasDate() const { return date[kMonthFirst] || date[kDayFirst]; }
  bool hasDay() const { return hasDate() || weekday || dayNumber; }
  /// The date under that order, if it has a year and falls on the weekday that was typed.
  std::optional<std::chrono::sys_days> day(DateOrder order) const;
  /// The calendar's slots that fit, in order.
  std::vector<SlotId> slotsIn(const Calendar& calendar) const;
};

/// Reads "2027-05-08 09:00", "Sat 9 AM", "May 8, 2027", "8.5.27", "Day 3 14:00" and the like.
std::optional<Moment> parseMoment(std::string_view text);
/// For a cell that holds a date: also a spreadsheet's day number.
std::optional<Moment> parseDate(std::string_view text);
/// For a cell that holds a time: also "9", "0900", and a spreadsheet's fraction of a day.
std::optional<Moment> parseTime(std::string_view text);
/// A length in minutes from "150", "150 min", "2:30", "2h30" or "2.5 hours".
std::optional<int> parseLength(std::string_view text);

/// Day 0 of spreadsheets, for dates from March 1900 on.
inline constexpr std::chrono::sys_days kSpreadsheetEpoch{std::chrono::year{1899} / 12 / 30};

}  // namespace finals
