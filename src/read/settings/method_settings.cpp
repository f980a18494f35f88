#include "read/settings/method_settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "model/limits.hpp"
#include "read/text/text.hpp"
#include "read/times/when_columns.hpp"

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

std::map<std::string, SlotId> readMeetingTable(const std::filesystem::path& file,
                                               const CalendarReading& calendar) {
  const std::vector<Table> tables = readTables(file);
  const auto whenOf = [](const Records& header) {
    const WhenColumns when(header);
    return when.slot ? Columns{*when.slot} : when.dateAndStart();
  };
  const auto fit = [&](const Records& header) {
    return header.find({"meeting"}) ? whenOf(header).size() : 0;
  };
  const Records records =
      findRecords(tables, fit, R"("meeting" and "slot", or "meeting", "date" and "start")").front();
  const std::size_t column = records.named("meeting").front();
  std::map<std::string, SlotId> slots;
  for (const std::size_t row : records.dataRows({column})) {
    const std::string meeting = firstMeetingOf(records.cell(row, column));
    if (meeting.empty())
      throw records.badCell(row, column, "a meeting time",
                            "Write it as in the exams file, such as MWF 10:10");
    const Setting when{Setting::Kind::value,       "slot", "", records.joined(row, whenOf(records)), {},
                       records.table().origin(row)};
    const std::vector<bool> named = calendar.select(when);
    if (std::count(named.begin(), named.end(), true) != 1)
      throw when.isNot("one slot of the calendar", "Give its number, or its date and start");
    const SlotId slot{static_cast<int>(std::find(named.begin(), named.end(), true) - named.begin())};
    if (slots.emplace(meeting, slot).first->second != slot) {
      throw InputError(
          when.origin,
          fmt::format("an earlier row gives the first meeting {} another slot", inQuotes(meeting)),
          "Keep one of the rows");
    }
  }
  return slots;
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

MethodSettings readMethodSettings(const Setting& table, const CalendarReading& calendar, FileFinder& files) {
  table.allowOnly(
      {"window", "forward_step", "back_step", "layer_seats", "layer_overlap", "plain_blocks", "meetings"});
  MethodSettings settings;
  if (const Setting* window = table.find("window"))
    settings.postProcessingExams = window->whole(1, limits::kExams);
  if (const Setting* step = table.find("forward_step")) settings.forwardStep = step->number(0.01, 1);
  if (const Setting* step = table.find("back_step")) settings.backStep = step->number(0, 1);
  if (const Setting* seats = table.find("layer_seats")) settings.layerSeats = seats->whole(1, 1'000'000'000);
  if (const Setting* pairCounting = table.find("layer_overlap"))
    settings.layerOverlap = pairCounting->number(0, 0.95);
  if (const Setting* plain = table.find("plain_blocks")) settings.plainBlocks = plain->flag();
  if (const Setting* file = table.find("meetings"))
    settings.meetingSlots = readMeetingTable(files.find(*file), calendar);
  return settings;
}

}  // namespace finals
