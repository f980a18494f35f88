#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "read/calendar/calendar_settings.hpp"
#include "read/rules/rule_exams.hpp"
#include "read/tables/table_source.hpp"

namespace finals {

struct RequestRow {
  /// The row as a [[rule]] would give it.
  Setting table;
  /// Each further column's heading and cell.
  std::vector<std::pair<std::string, std::string>> remarks;
};

/// A table with a rule in each row, whose headings are the keys of [[rule]].
std::vector<RequestRow> readRequestsFile(const std::filesystem::path& file, const TableSource& source,
                                         const RuleExams& exams, const CalendarReading& calendar,
                                         Notes& notes);

}  // namespace finals
