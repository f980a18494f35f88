#include "read/cells/meetings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "read/cells/moment.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

constexpr std::array<std::string_view, 7> kWeek{"monday", "tuesday",  "wednesday", "thursday",
                                                "friday", "saturday", "sunday"};

/// The earliest of "MWF", "TuTh" or "Mon/Wed", from 0 for Monday.
std::optional<int> earliestWeekday(std::string_view letters) {
  std::optional<int> earliest;
  while (!letters.empty()) {
    std::pair<std::size_t, int> longest{0, 0};
    for (int day = 0; day < 7; ++day) {
      const std::size_t shared =
          std::mismatch(letters.begin(), letters.end(), kWeek[day].begin(), kWeek[day].end()).first -
          letters.begin();
      if (shared > longest.first) longest = {shared, day};
    }
    // Registrars write R for Thursday and U for Sunday.
    if (longest.first == 0 && letters.front() != 'r' && letters.front() != 'u') return {};
    if (longest.first == 0) longest = {1, letters.front() == 'r' ? 3 : 6};
    earliest = std::min(earliest.value_or(7), longest.second);
    letters.remove_prefix(longest.first);
  }
  return earliest;
}

}  // namespace

std::string firstMeetingOf(std::string_view typed) {
  static const std::set<std::string> never{"",      "online",       "arranged", "arr",
                                           "async", "asynchronous", "web",      "remote"};
  std::string text = foldName(typed);
  if (never.contains(foldHeading(text))) return "";
  const std::size_t digit = text.find_first_of("0123456789");
  if (digit == std::string::npos) return text;
  const std::optional<int> day = earliestWeekday(foldHeading(text.substr(0, digit)));
  const std::string times = text.substr(digit, text.find_first_of(";|", digit) - digit);
  std::optional<Moment> time = parseTime(trim(times.substr(0, times.find('-'))));
  if (!time) time = parseTime(times.substr(0, times.find(' ')));
  if (!day || !time || !time->start) return text;
  // No class starts before seven in the morning.
  const int start = *time->start + (time->mayBeAfternoon && *time->start < 7 * 60 ? kMinutesPerDay / 2 : 0);
  return fmt::format("{}{} {:02}:{:02}", "MTWTFSS"[*day], kWeek[*day].substr(1, 2), start / 60, start % 60);
}

}  // namespace finals
