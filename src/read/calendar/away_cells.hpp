#pragma once

#include <map>
#include <string>

#include "model/absence.hpp"
#include "read/calendar/calendar_settings.hpp"
#include "read/match/field_table.hpp"

namespace finals {

/// A table's `unavailable` column. Many rows give the same words, which are read once.
class AwayCells {
 public:
  AwayCells(const FieldTable& table, const CalendarReading& calendar) : table_(table), calendar_(calendar) {}

  /// None where the table lacks the column.
  Absence in(std::size_t row);
  /// Tells of the words so far that may not do what their writer meant, such as a date in the wrong year.
  void addNotes(Notes& notes) const;

 private:
  const FieldTable& table_;
  const CalendarReading& calendar_;
  std::map<std::string_view, Absence> known_;
  std::vector<std::string> idle_;
  Notes onNumbers_;
};

}  // namespace finals
