#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "read/calendar/away_cells.hpp"
#include "read/cells/values.hpp"
#include "read/match/exam_names.hpp"
#include "read/people/people_files.hpp"
#include "read/text/name_index.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

std::string roomIn(const FieldTable& table, std::size_t row) {
  const std::optional<bool> ticked = parseYesNo(table.typed(row, "room"));
  std::string room = ticked ? (*ticked ? "apart" : "") : table.text(row, "room");
  if (!table.number<bool>(row, "alone").value_or(false)) return room;
  return room.empty() ? "alone" : room + "; alone";
}

/// A student may have several rows, which must not contradict each other.
template <typename Value>
void setOnce(std::map<int, Value>& values, int student, const Value& value, const Origin& origin,
             std::string_view what) {
  if (values.emplace(student, value).first->second == value) return;
  throw InputError("rows_disagree", origin,
                   fmt::format("this student is also in an earlier row, with another {}", what),
                   "Keep one of the rows");
}

std::string describeStudents(const FieldTable& table, const std::vector<Student>& students, bool hasRooms) {
  std::string text;
  const auto add = [&](bool given, std::string_view what, auto has) {
    if (given)
      text += fmt::format("{}{} for {}", text.empty() ? "" : ", ", what,
                          counted(std::ranges::count_if(students, has), "student"));
  };
  add(table.has("extra_time"), "extra time", [](const Student& one) { return one.timePercent > 100; });
  add(table.has("unavailable"), "slots to keep free", [](const Student& one) { return one.away.any(); });
  add(table.has("room") || table.has("alone"), hasRooms ? "a room" : "a room, once there is data.rooms,",
      [](const Student& one) { return !one.room.empty(); });
  return text;
}

}  // namespace

void readStudentsFile(const Setting& file, FileFinder& files, const DataSettings& settings,
                      const CalendarReading& calendar, Enrollment& enrollment, Notes& notes) {
  std::vector<Student>& students = enrollment.students;
  if (students.empty())
    throw InputError("bad_setting", file.origin,
                     "a students file needs student rows, and this data has only counts",
                     "Remove data.students");
  const std::vector<Table> tables = files.source.read(files.find(file));
  std::vector<std::string> ids;
  ids.reserve(students.size());
  for (const Student& student : students) ids.push_back(student.id);
  const NameIndex index(std::move(ids));
  const FieldTable table = FieldTable::requireOne(
      tables, "students", notes,
      {settings.borrowed(), "student", [&](std::string_view id) { return index.find(id).has_value(); }});

  AwayCells away(table, calendar);
  std::map<int, int> percents;
  std::map<int, std::string> rooms;
  std::size_t unknown = 0;
  const std::vector<std::size_t> rows = table.rows({"student"});
  for (const std::size_t row : rows) {
    const Origin origin = table.origin(row);
    const std::string id = table.records().joined(row, table.columns("student"));
    if (id.empty()) throw table.badCell(row, "student", "a student's id", "Fill it in, or remove the row");
    requireIntactId(table.records(), row, id);
    const int percent = table.number(row, "extra_time").value_or(100);
    const Absence absence = away.in(row);
    const std::optional<int> student = index.find(id);
    unknown += student ? 0 : 1;
    if (!student) continue;
    students[*student].away.add(absence);
    if (percent > 100) setOnce(percents, *student, percent, origin, "extra time");
    if (const std::string room = roomIn(table, row); !room.empty())
      setOnce(rooms, *student, room, origin, "room");
  }
  for (const auto& [student, percent] : percents) students[student].timePercent = percent;
  for (const auto& [student, room] : rooms) students[student].room = room;
  table.noteRead(describeStudents(table, students, settings.table.find("rooms") != nullptr) +
                     (unknown > 0 ? fmt::format("; left out {} whose ids are not among the enrolments",
                                                counted(unknown, "row"))
                                  : ""),
                 notes);
  away.addNotes(notes);
  if (unknown > 0 && unknown == rows.size())
    notes.warn("unknown_student", {}, "no id in the students file is among the enrolments",
               "Use the same kind of id in both");
}

}  // namespace finals
