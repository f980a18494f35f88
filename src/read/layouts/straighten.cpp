#include "read/layouts/straighten.hpp"

#include "read/cells/values.hpp"
#include "read/layouts/spaces.hpp"
#include "read/match/survey.hpp"
#include "read/text/text.hpp"

namespace finals::layouts {
namespace {

using Cells = std::vector<std::string>;

/// How many rows, and how many columns, show what kind of table it is.
constexpr std::size_t kRowsSeen = 30;
constexpr std::size_t kColumnsSeen = 60;

Cells cellsOf(const Table& table, std::size_t row) {
  Cells cells(table.columns(row));
  for (std::size_t column = 0; column < cells.size(); ++column) cells[column] = table.cell(row, column);
  return cells;
}

Table withoutRows(const Table& table) {
  Table empty(table.file(), table.sheet());
  empty.guessedEncoding = table.guessedEncoding;
  empty.hiddenRows = table.hiddenRows;
  empty.hiddenSheets = table.hiddenSheets;
  return empty;
}

/// Puts those headings in place of all rows above `first`.
void rehead(Table& table, const Cells& headings, std::size_t first) {
  Table made = withoutRows(table);
  made.addRow(table.origin(first > 0 ? first - 1 : 0).line, headings);
  for (std::size_t row = first; row < table.rows(); ++row)
    made.addRow(table.origin(row).line, cellsOf(table, row));
  table = std::move(made);
}

template <typename Test>
Columns columnsWhere(const Table& table, std::size_t row, Test test) {
  Columns found;
  for (std::size_t column = 0; column < std::min(kColumnsSeen, table.columns(row)); ++column) {
    if (test(table.cell(row, column))) found.push_back(column);
  }
  return found;
}

/// The share of the cells in those rows and columns that pass.
template <typename Test>
double shareOf(const Table& table, std::size_t row, std::size_t rows, const Columns& columns, Test test) {
  double passed = 0;
  const std::size_t end = std::min(table.rows(), row + rows);
  for (std::size_t one = row; one < end; ++one) {
    for (const std::size_t column : columns) passed += test(table.cell(one, column)) ? 1 : 0;
  }
  return end > row ? passed / static_cast<double>((end - row) * columns.size()) : 0;
}

/// Above a matrix or columns of students, the row of codes may have rows of titles or credits next to it.
void keepRowOfCodes(Table& table) {
  constexpr std::size_t kRowsAboveCodes = 10;
  std::size_t row = 0;
  Columns coded;
  for (;; ++row) {
    if (row == std::min(kRowsAboveCodes, table.rows())) return;
    coded = columnsWhere(
        table, row, [](std::string_view cell) { return cell.size() >= 4 && !leadingCode(cell).empty(); });
    if (coded.size() >= 3 && 2 * coded.size() >= std::min(kColumnsSeen, table.columns(row))) break;
  }
  const auto isTick = [](std::string_view cell) { return parseTick(cell).has_value(); };
  const auto isDetail = [&](std::string_view cell) {
    return !isTick(cell) && (cell.size() > 3 ? !isIdentifier(shapeOf(cell)) : parseNumber(cell).has_value());
  };
  const auto lacksId = [&](std::size_t one) {
    const Columns ids =
        columnsWhere(table, one, [](std::string_view cell) { return isIdentifier(shapeOf(cell)); });
    return ids.empty() || ids[0] >= coded[0];
  };
  std::size_t first = row + 1;
  while (first < std::min(row + 4, table.rows()) && lacksId(first) &&
         shareOf(table, first, 1, coded, isDetail) >= 0.8)
    ++first;
  const bool ticks = shareOf(table, first, kRowsSeen, coded, isTick) >= 0.9 &&
                     shareOf(table, first, kRowsSeen, coded,
                             [](std::string_view cell) { return parseTick(cell).value_or(false); }) > 0 &&
                     shareOf(table, first, kRowsSeen, coded,
                             [](std::string_view cell) { return !leadingCode(cell).empty(); }) == 0;
  const bool rosters = coded[0] == 0 && first > row + 1 &&
                       shareOf(table, row + 1, 1, coded, allDigits) == 0 &&
                       shareOf(table, first, 1, coded,
                               [](std::string_view cell) { return isIdentifier(shapeOf(cell)); }) >= 0.9;
  const bool above = row > 0 && columnsWhere(table, row - 1, std::not_fn(namesNobody)).size() > 1;
  if (!(ticks || rosters) || (first == row + 1 && !above)) return;

  Cells headings = cellsOf(table, row);
  for (std::size_t other = above ? row - 1 : row; other < first; ++other) {
    for (std::size_t column = 0; column < coded[0]; ++column) {
      const Topic topic = topicOf(table.cell(other, column));
      if (namesStudents(topic) || topic == Topic::anyId || topic == Topic::name) {
        if (!namesStudents(topicOf(headings[column]))) headings[column] = table.cell(other, column);
      }
    }
  }
  rehead(table, headings, first);
}

/// "Student" over "ID" and "Name" gives "Student ID" and "Student Name".
bool joinHeadings(Table& table, const Records& records) {
  const std::size_t lower = records.firstRow();
  if (!records.isHeaded() || lower + 2 >= table.rows()) return false;
  std::size_t overIds = 0;
  for (const std::size_t column : columnsWhere(table, lower, std::not_fn(namesNobody))) {
    const std::string_view cell = table.cell(lower, column);
    if (cell.find_first_of("0123456789") != std::string_view::npos || topicOf(cell) == Topic::unknown)
      return false;
    overIds +=
        isIdentifier(shapeOf(table.cell(lower + 1, column))) && cell != records.headingOf(column) ? 1 : 0;
  }
  if (overIds < 2) return false;
  Cells headings = records.headings();
  headings.resize(std::max(headings.size(), table.columns(lower)));
  std::string upper;
  for (std::size_t column = 0; column < headings.size(); ++column) {
    if (!headings[column].empty()) upper = headings[column];
    const std::string_view cell = table.cell(lower, column);
    if (!cell.empty() && cell != upper) headings[column] = tidy(upper + ' ' += cell);
  }
  rehead(table, headings, lower + 1);
  return true;
}

/// A long list set in two halves side by side, each under the same headings.
bool stackHalves(Table& table, const Records& records) {
  const Cells headings = records.headings();
  if (headings.size() > kColumnsSeen) return false;
  const Columns named =
      records.isHeaded() ? columnsWhere(table, records.firstRow() - 1, std::not_fn(namesNobody)) : Columns();
  std::size_t width = 1;
  while (width < named.size() && headings[named[width]] != headings[named[0]]) ++width;
  if (width >= named.size() || named.size() % width != 0) return false;
  bool students = false;
  bool courses = false;
  for (std::size_t index = 0; index < named.size(); ++index) {
    if (headings[named[index]] != headings[named[index % width]]) return false;
    const Topic topic = topicOf(headings[named[index]]);
    students = students || namesStudents(topic);
    courses = courses || topic == Topic::course || topic == Topic::courseCode;
  }
  if (!students || !courses) return false;
  Table made = withoutRows(table);
  Cells cells(width);
  for (std::size_t start = 0; start < named.size(); start += width) {
    for (std::size_t row = records.firstRow() - (start == 0 ? 1 : 0); row < table.rows(); ++row) {
      for (std::size_t index = 0; index < width; ++index)
        cells[index] = table.cell(row, named[start + index]);
      made.addRow(table.origin(row).line, cells);
    }
  }
  table = std::move(made);
  return true;
}

bool isDitto(std::string_view cell) {
  if (cell.size() > 6 || cell.empty() || isDigit(cell.back())) return false;
  return means(cell, "ditto");
}

void resolveDittos(Table& table) {
  bool found = false;
  for (std::size_t row = 1; row < std::min(4 * kRowsSeen, table.rows()) && !found; ++row)
    found = !columnsWhere(table, row, isDitto).empty();
  if (!found) return;
  Table made = withoutRows(table);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    Cells cells = cellsOf(table, row);
    for (std::size_t column = 0; column < cells.size() && made.rows() > 0; ++column) {
      if (isDitto(cells[column])) cells[column] = made.cell(made.rows() - 1, column);
    }
    made.addRow(table.origin(row).line, cells);
  }
  table = std::move(made);
}

/// Whether the first row is like the last of the sheet before, and so no row of headings.
bool continues(const Table& table, const Table& before) {
  const std::size_t last = before.rows() - 1;
  const auto isId = [](std::string_view cell) { return isIdentifier(shapeOf(cell)); };
  const Columns ids = columnsWhere(table, 0, isId);
  return ids.size() >= 2 && ids == columnsWhere(before, last, isId) &&
         table.columns(0) == before.columns(last) &&
         std::all_of(ids.begin(), ids.end(), [&](std::size_t column) {
           return shapeOf(table.cell(0, column)) == shapeOf(before.cell(last, column));
         });
}

}  // namespace

void straighten(std::vector<Table>& tables) {
  Cells headings;
  for (std::size_t index = 0; index < tables.size(); ++index) {
    Table& table = tables[index];
    splitAtSpaces(table);
    resolveDittos(table);
    keepRowOfCodes(table);
    const Records records = findHeadings(table);
    if (!records.isHeaded() && !headings.empty() && continues(table, tables[index - 1])) {
      rehead(table, headings, 0);
      continue;
    }
    headings = records.isHeaded() ? records.headings() : Cells();
    if (joinHeadings(table, records) || stackHalves(table, records)) headings = cellsOf(table, 0);
  }
}

}  // namespace finals::layouts
