#pragma once

#include <map>
#include <optional>
#include <string>

#include "read/settings/calendar_settings.hpp"
#include "read/tables/records.hpp"

namespace finals {

/// Sets each listed student's extra time, absences and room. `file` is data.students.
void readStudentsFile(const Setting& file, FileFinder& files, const DataSettings& settings,
                      const CalendarReading& calendar, Enrollment& enrollment, Notes& notes);

/// Sets each listed instructor's absences. `file` is data.instructors.
void readInstructorsFile(const Setting& file, FileFinder& files, const DataSettings& settings,
                         const CalendarReading& calendar, Enrollment& enrollment, Notes& notes);

std::optional<std::size_t> awayColumn(const Records& records);

/// A table's `unavailable` column. Many people give the same words, which are read once.
class AwayCells {
 public:
  AwayCells(const Records& records, const CalendarReading& calendar)
      : records_(records), calendar_(calendar), column_(awayColumn(records)) {}

  /// No slots where the table lacks the column.
  SlotSet in(std::size_t row);

 private:
  const Records& records_;
  const CalendarReading& calendar_;
  std::optional<std::size_t> column_;
  std::map<std::string_view, SlotSet> known_;
};

/// The end of a note, so that a misspelt heading shows. Empty where every column is used.
std::string unusedColumns(const Records& records, const Columns& used);

}  // namespace finals
