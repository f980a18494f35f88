#include "read/match/lists.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "model/limits.hpp"
#include "read/cells/values.hpp"
#include "read/text/text.hpp"

namespace finals {

std::optional<Cost> pointsIn(std::string_view cell) { return cell.empty() ? 0 : parsePoints(cell); }

std::string pointsWanted() {
  return fmt::format("0 or a number of points from 0.001 to {}", limits::kWeight);
}

std::vector<std::size_t> listRows(const Records& records, const Columns& columns) {
  std::vector<std::size_t> rows = records.dataRows(columns);
  for (std::size_t row = rows.empty() ? records.firstRow() : rows.back() + 1; row < records.table().rows();
       ++row) {
    std::vector<std::string_view> filled;
    for (std::size_t column = 0; column < records.table().columns(row); ++column) {
      const std::string_view cell = records.cell(row, column);
      if (!isBlank(cell) && cell != records.headingOf(column)) filled.push_back(cell);
    }
    const auto isEmpty = [&](std::size_t column) { return records.cell(row, column).empty(); };
    if (filled.size() > 1 && std::ranges::any_of(columns, isEmpty) && !filled.front().ends_with(':') &&
        !isTotalOrRemark(filled.front()))
      rows.push_back(row);
  }
  return rows;
}

const Records& onlySheet(const std::vector<Records>& sheets, std::vector<std::string>& notes) {
  for (std::size_t sheet = 1; sheet < sheets.size(); ++sheet) {
    if (sheets[sheet].headings() != sheets.front().headings()) continue;
    notes.push_back(fmt::format("Warning: the sheet {} is not read. Put its rows on the sheet {}.",
                                inQuotes(sheets[sheet].table().sheet()),
                                inQuotes(sheets.front().table().sheet())));
  }
  return sheets.front();
}

std::string unusedColumns(const Records& records, const Columns& used) {
  std::vector<std::string> unused;
  const std::vector<std::string> headings = records.headings();
  for (std::size_t column = 0; column < headings.size(); ++column) {
    if (!headings[column].empty() && std::ranges::count(used, column) == 0)
      unused.push_back(headings[column]);
  }
  return unused.empty() ? "" : "; did not use " + listInQuotes(unused);
}

std::string placeOfRow(const Records& records, std::size_t row) {
  return fmt::format("line {} of {}", records.table().origin(row).line,
                     std::filesystem::path(records.table().file()).filename().string());
}

}  // namespace finals
