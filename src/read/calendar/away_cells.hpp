#pragma once

#include <map>
#include <optional>
#include <string>

#include "read/calendar/calendar_settings.hpp"
#include "read/match/records.hpp"

namespace finals {

/// A table's `unavailable` column. Many rows give the same words, which are read once.
class AwayCells {
 public:
  AwayCells(const Records& records, std::optional<std::size_t> column, const CalendarReading& calendar)
      : records_(records), calendar_(calendar), column_(column) {}

  /// No slots where the table lacks the column.
  SlotSet in(std::size_t row);
  /// Tells of the words so far that may not do what their writer meant, such as a date in the wrong year.
  void addNotes(Notes& notes) const;

 private:
  const Records& records_;
  const CalendarReading& calendar_;
  std::optional<std::size_t> column_;
  std::map<std::string_view, SlotSet> known_;
  std::vector<std::string> idle_;
  std::string onNumbers_;
};

}  // namespace finals
