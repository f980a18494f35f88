#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "read/calendar/calendar_settings.hpp"
#include "read/calendar/when_columns.hpp"
#include "read/cells/values.hpp"
#include "read/match/lists.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

/// No exam period is longer. It tells 5/8, 5/9, 5/10 from 5 August, 5 September, 5 October.
constexpr int kLongestGapDays = 27;
constexpr int kLongestPeriodDays = 1000;

struct SlotRow {
  std::size_t row;
  Moment when;
  int minutes;
  std::optional<int> seats;
  Cost examCost;
  Cost studentCost;
};

/// Each row's day under that order, or nothing where one has none.
std::vector<int> daysUnder(const std::vector<SlotRow>& rows, DateOrder order) {
  std::vector<int> days;
  for (const SlotRow& row : rows) {
    const auto day = row.when.day(order);
    if (!day) return {};
    days.push_back(static_cast<int>(day->time_since_epoch().count()));
  }
  return days;
}

bool isOnePeriod(std::vector<int> days) {
  std::sort(days.begin(), days.end());
  return std::adjacent_find(days.begin(), days.end(),
                            [](int day, int next) { return next - day > kLongestGapDays; }) == days.end();
}

std::vector<int> datedDays(const Records& records, const std::vector<SlotRow>& rows, const Setting* order) {
  const std::array readings{daysUnder(rows, kMonthFirst), daysUnder(rows, kDayFirst)};
  if (readings[0].empty() && readings[1].empty()) {
    throw InputError(records.headerOrigin(), "some dates have the month first, and some the day",
                     "Write the year first, as in 2027-05-08");
  }
  if (readings[0].empty() || readings[1].empty() || readings[0] == readings[1])
    return std::max(readings[0], readings[1]);
  if (order != nullptr) return readings[order->oneOf({"month_first", "day_first"})];
  if (isOnePeriod(readings[0]) != isOnePeriod(readings[1])) return readings[isOnePeriod(readings[0]) ? 0 : 1];
  throw InputError(
      records.table().origin(rows.front().row), "in these dates, either number could be the month",
      "Write the year first, as in 2027-05-08, or add: " + howToSet("calendar.date_order", "day_first"),
      {"calendar.date_order", {"month_first", "day_first"}});
}

/// The columns beside the date and the start.
struct SlotDetailColumns {
  explicit SlotDetailColumns(const Records& records)
      : minutes(records.find({"minutes", "durationminutes", "lengthminutes", "mins", "duration", "length"})),
        hours(records.find({"hours", "durationhours", "lengthhours", "hrs", "durationhrs"})),
        end(records.find({"end", "endtime", "ends", "finish", "finishtime"})),
        seats(records.find({"seats", "seatsperslot", "maxseats"})),
        examCost(records.find({"examcost", "costperexam"})),
        studentCost(records.find({"studentcost", "costperstudent"})) {
    if (minutes || end) hours.reset();
  }

  std::optional<std::size_t> minutes, hours, end, seats, examCost, studentCost;
};

int lengthIn(const Records& records, const SlotDetailColumns& columns, std::size_t row, const Moment& when,
             int usual) {
  const auto length = columns.minutes ? columns.minutes : columns.hours;
  const auto end = columns.end;
  const int start = when.start.value_or(0);
  if (length && !isBlank(records.cell(row, length))) {
    const std::string text(records.cell(row, length));
    const int minutes = parseLength(columns.hours && parseNumber(text) ? text + " h" : text).value_or(0);
    if (minutes < 10 || minutes > kMinutesPerDay)
      throw records.badCell(row, *length, "a length from 10 to 1440 minutes",
                            "Write it as 150, 2:30 or 2.5 hours");
    return minutes;
  }
  if (!end || isBlank(records.cell(row, end)))
    return when.end && *when.end > start ? *when.end - start : usual;
  const Moment time = parseTime(records.cell(row, end)).value_or(Moment());
  if (time.start == 0) return kMinutesPerDay - start;
  const int minutes =
      time.start.value_or(0) - start + (time.mayBeAfternoon && time.start < start ? kMinutesPerDay / 2 : 0);
  if (minutes <= 0) throw records.badCell(row, *end, "a time after the start", "Write it as 11:30");
  return minutes;
}

std::optional<int> seatsIn(const Records& records, std::optional<std::size_t> column, std::size_t row) {
  if (!column || (isBlank(records.cell(row, column)) && foldName(records.cell(row, column)) != "none"))
    return {};
  const std::optional<int> seats = parseWhole(records.cell(row, column));
  if (!seats || *seats < 0)
    throw records.badCell(row, *column, "a number of seats", "Give a whole number, or leave it empty");
  return seats;
}

Cost costIn(const Records& records, std::size_t row, std::optional<std::size_t> column) {
  if (!column) return 0;
  if (const std::optional<Cost> cost = pointsIn(records.cell(row, column))) return *cost;
  throw records.badCell(row, *column, pointsWanted(), "Give one, or leave it empty");
}

std::vector<SlotRow> slotRowsOf(const Records& records, int usualMinutes) {
  const WhenColumns columns(records);
  std::vector<SlotRow> rows;
  const SlotDetailColumns details(records);
  std::size_t dateRow = 0;
  for (const std::size_t row : listRows(records, columns.dateAndStart())) {
    // A date may stand on its day's first row only, which the later starts then follow.
    const bool sameDay = !rows.empty() && columns.dateAndStart().size() == 2 &&
                         records.cell(row, columns.dateAndStart().front()).empty() &&
                         columns.momentIn(row, dateRow).start >= rows.back().when.start;
    if (!sameDay) dateRow = row;
    const Moment when = columns.momentIn(row, dateRow);
    const bool dated = when.day(kMonthFirst) || when.day(kDayFirst);
    if (rows.empty() ? !dated && !when.dayNumber : rows.front().when.dayNumber ? !when.dayNumber : !dated) {
      throw records.badCell(row, columns.dateAndStart().front(), "a date with its year, on the right weekday",
                            "Write it as 2027-05-08");
    }
    requirePlainTime(when, records.cell(row, columns.dateAndStart().back()), records.table().origin(row));
    rows.push_back({row, when, lengthIn(records, details, row, when, usualMinutes),
                    seatsIn(records, details.seats, row), costIn(records, row, details.examCost),
                    costIn(records, row, details.studentCost)});
  }
  if (rows.empty())
    throw InputError(records.headerOrigin(), "there are no slots under the headings",
                     "Add a row for each slot");
  return rows;
}

}  // namespace

Calendar readSlotsFile(const std::filesystem::path& file, int minutes, const Setting* dateOrder,
                       Notes& notes) {
  const std::vector<Table> tables = readTables(file);
  const auto fit = [](const Records& header) { return WhenColumns(header).dateAndStart().size(); };
  const Records records = onlySheet(findRecords(tables, fit, R"("date" and "start")"), notes);
  const std::vector<SlotRow> rows = slotRowsOf(records, minutes);
  Calendar calendar;
  std::vector<int> days;
  int firstDay = 1;
  if (rows.front().when.dayNumber) {
    for (const SlotRow& row : rows) days.push_back(row.when.dayNumber.value_or(0));
  } else {
    days = datedDays(records, rows, dateOrder);
    firstDay = *std::min_element(days.begin(), days.end());
    calendar.firstDay = std::chrono::sys_days{std::chrono::days{firstDay}};
  }

  std::map<std::tuple<int, int, int>, const SlotRow*> inOrder;
  for (std::size_t index = 0; index < rows.size(); ++index) {
    const SlotRow& row = rows[index];
    const int day = days[index] - firstDay;
    if (day < 0 || day > kLongestPeriodDays)
      throw InputError(records.table().origin(row.row), "this day is years away from the first one",
                       "Check the years");
    const SlotRow* same =
        inOrder.emplace(std::tuple(day, row.when.start.value_or(0), row.minutes), &row).first->second;
    if (same->seats != row.seats || same->examCost != row.examCost || same->studentCost != row.studentCost) {
      throw InputError(records.table().origin(row.row),
                       fmt::format("this slot is also in line {}, with other seats or costs",
                                   records.table().origin(same->row).line),
                       "Keep one of the rows");
    }
  }
  const std::optional<std::size_t> numbers = WhenColumns(records).slot;
  for (const auto& [when, row] : inOrder) {
    const auto [day, start, length] = when;
    calendar.slots.push_back({.day = day,
                              .start = start,
                              .minutes = length,
                              .seats = row->seats,
                              .examCost = row->examCost,
                              .studentCost = row->studentCost});
    if (numbers && parseWhole(records.cell(row->row, numbers)).value_or(calendar.size()) != calendar.size()) {
      throw records.badCell(
          row->row, *numbers, fmt::format("{}, the slot's place in time order", calendar.size()),
          "Check its date and start, or remove the column. At one start, the shorter comes first");
    }
  }
  calendar.placeOnGrid();
  const SlotDetailColumns details(records);
  Columns used = WhenColumns(records).dateAndStart();
  for (const auto& column : {numbers, details.minutes, details.hours, details.end, details.seats,
                             details.examCost, details.studentCost}) {
    if (column) used.push_back(*column);
  }
  notes.push_back(fmt::format("{}: {}, from {} to {}{}.", records.source(), counted(calendar.size(), "slot"),
                              calendar.dateText(SlotId{0}), calendar.dateText(SlotId{calendar.size() - 1}),
                              unusedColumns(records, used)));
  return calendar;
}

}  // namespace finals
