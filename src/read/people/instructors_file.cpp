#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "read/calendar/away_cells.hpp"
#include "read/match/lists.hpp"
#include "read/people/people_files.hpp"
#include "read/text/person_names.hpp"
#include "read/text/text.hpp"

namespace finals {

void readInstructorsFile(const Setting& file, FileFinder& files, const DataSettings& settings,
                         const CalendarReading& calendar, Enrollment& enrollment, Notes& notes) {
  std::vector<Instructor>& instructors = enrollment.instructors;
  if (instructors.empty())
    throw InputError(file.origin, "data.instructors is given, and no exam has an instructor",
                     R"(Give data.exams a table with "exam" and "instructor")");
  const auto columnsOf = [](const Records& header) {
    const auto name =
        header.find({"instructor", "instructors", "instructorname", "lecturer", "teacher", "name"});
    const auto away = awayColumn(header);
    return name && away ? Columns{*name, *away} : Columns();
  };
  const std::vector<Table> tables = readTables(files.find(file), settings.encoding());
  const auto fit = [&](const Records& header) { return columnsOf(header).size(); };
  const Records records = onlySheet(findRecords(tables, fit, R"("instructor" and "unavailable")"), notes);
  const Columns columns = columnsOf(records);
  std::vector<std::string> names;
  names.reserve(instructors.size());
  for (const Instructor& instructor : instructors) names.push_back(instructor.name);
  const PersonNames index(std::move(names));

  AwayCells away(records, columns[1], calendar);
  std::set<std::string> unknown;
  // A last row that has lost its name is a fault, and not a note under the table.
  for (const std::size_t row : records.dataRows({columns[1]})) {
    if (records.cell(row, columns[0]).empty() && !records.cell(row, columns[1]).empty())
      throw records.badCell(row, columns[0], "an instructor's name", "Fill it in, or remove the row");
    const SlotSet slots = away.in(row);
    if (const std::optional<int> found = index.find(records.cell(row, columns[0]))) {
      instructors[*found].away |= slots;
    } else if (slots.any()) {
      unknown.insert(tidy(records.cell(row, columns[0])));
    }
  }
  const auto absent =
      std::ranges::count_if(instructors, [](const Instructor& one) { return one.away.any(); });
  notes.push_back(fmt::format("{}: slots to keep free for {}{}.", records.source(),
                              counted(absent, "instructor"), unusedColumns(records, columns)));
  away.addNotes(notes);
  if (!unknown.empty()) {
    notes.push_back(fmt::format(
        "Warning: no exam has the instructor {}. Write each name as the exams file does, such as {}.",
        listInQuotes({unknown.begin(), unknown.end()}), inQuotes(index.nearestTo(*unknown.begin()))));
  }
}

}  // namespace finals
