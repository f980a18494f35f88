#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "read/calendar/away_cells.hpp"
#include "read/cells/values.hpp"
#include "read/match/columns.hpp"
#include "read/match/lists.hpp"
#include "read/people/people_files.hpp"
#include "read/text/name_index.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

bool asksForNothing(std::string_view cell) { return isBlank(cell) || parseYesNo(cell) == false; }

std::optional<int> timePercentIn(const Records& records, std::size_t row, std::optional<std::size_t> column) {
  if (!column || asksForNothing(records.cell(row, column))) return {};
  constexpr int kLeastPercent = 5;
  const std::string cell(records.cell(row, column));
  const std::string_view heading = records.headingOf(*column);
  const bool inPercent =
      heading.find('%') != std::string_view::npos || foldHeading(heading).ends_with("percent");
  if (const auto percent =
          parseTimePercent(inPercent && parseNumber(cell) >= kLeastPercent ? cell + '%' : cell))
    return percent;
  throw records.badCell(row, *column, "a factor from 1 to 10",
                        "Write 1.5 or +50% for time and a half, and 2 or +100% for double time");
}

struct StudentColumns {
  StudentColumns(const Records& header, const DataSettings& settings)
      : time(header.find({"extratime", "extratimefactor", "timefactor", "extendedtime", "extratimepercent",
                          "additionaltime"})),
        away(awayColumn(header)),
        room(header.find({"room", "roomneeds", "roomrequirements", "separateroom", "apart", "sitsapart"})),
        alone(header.find({"alone", "ownroom", "individualroom"})) {
    std::vector<Columns> ids = studentColumns(header, settings);
    if (ids.empty()) ids = studentColumns(header, DataSettings({}));
    if (ids.empty() || !(time || away || room || alone)) return;
    used = {ids.front().front()};
    for (const auto& column : {time, away, room, alone}) {
      if (column) used.push_back(*column);
    }
  }

  std::optional<std::size_t> time;
  std::optional<std::size_t> away;
  std::optional<std::size_t> room;
  std::optional<std::size_t> alone;
  /// The id, and those of the others that are there. Empty where the row is no header.
  Columns used;
};

std::string roomIn(const Records& records, std::size_t row, const StudentColumns& columns) {
  std::string room =
      asksForNothing(records.cell(row, columns.room)) ? "" : tidy(records.cell(row, columns.room));
  if (parseYesNo(room) == true) room = "apart";
  if (!columns.alone || asksForNothing(records.cell(row, columns.alone))) return room;
  if (!parseYesNo(records.cell(row, columns.alone)))
    throw records.badCell(row, *columns.alone, "yes or no", "Write one of the two, or leave it empty");
  return room.empty() ? "alone" : room + "; alone";
}

/// A student may have several rows, which must not contradict each other.
template <typename Value>
void setOnce(std::map<int, Value>& values, int student, const Value& value, const Origin& origin,
             std::string_view what) {
  if (values.emplace(student, value).first->second == value) return;
  throw InputError(origin, fmt::format("this student is also in an earlier row, with another {}", what),
                   "Keep one of the rows");
}

std::string describeStudents(const StudentColumns& columns, const std::vector<Student>& students,
                             bool hasRooms) {
  std::string text;
  const auto add = [&](bool given, std::string_view what, auto has) {
    if (given)
      text += fmt::format("{}{} for {}", text.empty() ? "" : ", ", what,
                          counted(std::ranges::count_if(students, has), "student"));
  };
  add(columns.time.has_value(), "extra time", [](const Student& one) { return one.timePercent > 100; });
  add(columns.away.has_value(), "slots to keep free", [](const Student& one) { return one.away.any(); });
  add(columns.room || columns.alone, hasRooms ? "a room" : "a room, once there is data.rooms,",
      [](const Student& one) { return !one.room.empty(); });
  return text;
}

}  // namespace

void readStudentsFile(const Setting& file, FileFinder& files, const DataSettings& settings,
                      const CalendarReading& calendar, Enrollment& enrollment, Notes& notes) {
  std::vector<Student>& students = enrollment.students;
  if (students.empty())
    throw InputError(file.origin, "a students file needs student rows, and this data has only counts",
                     "Remove data.students");
  const std::vector<Table> tables = readTables(files.find(file), settings.encoding());
  const auto fit = [&](const Records& header) { return StudentColumns(header, settings).used.size(); };
  const Records records =
      onlySheet(findRecords(tables, fit, R"("student" and "extra_time", "unavailable" or "room")"), notes);
  const StudentColumns columns(records, settings);
  const std::size_t idColumn = columns.used.front();
  std::vector<std::string> ids;
  ids.reserve(students.size());
  for (const Student& student : students) ids.push_back(student.id);
  const NameIndex index(std::move(ids));

  AwayCells away(records, columns.away, calendar);
  std::map<int, int> percents;
  std::map<int, std::string> rooms;
  std::size_t unknown = 0;
  const std::vector<std::size_t> rows = listRows(records, {idColumn});
  for (const std::size_t row : rows) {
    const Origin origin = records.table().origin(row);
    const std::string_view id = records.cell(row, idColumn);
    if (id.empty()) throw records.badCell(row, idColumn, "a student's id", "Fill it in, or remove the row");
    requireIntactId(records, row, id);
    const std::optional<int> percent = timePercentIn(records, row, columns.time);
    const SlotSet slots = away.in(row);
    const std::optional<int> student = index.find(id);
    unknown += student ? 0 : 1;
    if (!student) continue;
    students[*student].away |= slots;
    if (percent) setOnce(percents, *student, *percent, origin, "extra time");
    if (const std::string room = roomIn(records, row, columns); !room.empty())
      setOnce(rooms, *student, room, origin, "room");
  }
  for (const auto& [student, percent] : percents) students[student].timePercent = percent;
  for (const auto& [student, room] : rooms) students[student].room = room;
  notes.push_back(fmt::format(
      "{}: {}{}{}.", records.source(),
      describeStudents(columns, students, settings.table.find("rooms") != nullptr),
      unknown > 0
          ? fmt::format("; left out {} whose ids are not among the enrolments", counted(unknown, "row"))
          : "",
      unusedColumns(records, columns.used)));
  away.addNotes(notes);
  if (unknown > 0 && unknown == rows.size())
    notes.emplace_back(
        "Warning: no id in the students file is among the enrolments. Use the same kind of id in both.");
}

}  // namespace finals
