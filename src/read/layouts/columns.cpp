#include <algorithm>
#include <array>
#include <set>

#include "read/cells/values.hpp"
#include "read/layouts/reading.hpp"

namespace finals::layouts {
namespace {

/// Whether the headings are ids or odd codes, above lists that have names in common.
bool headsLists(const Survey& survey, const Columns& columns) {
  std::set<std::string_view> below;
  std::size_t cells = 0;
  for (const std::size_t column : columns) {
    const std::string_view heading = survey.records.headingOf(column);
    if (heading.size() < 5 || !isIdentifier(shapeOf(heading)) || !isIdentifier(survey[column].shape) ||
        survey[column].topic != Topic::unknown)
      return false;
    const std::set<std::string_view> own(survey[column].values.begin(), survey[column].values.end());
    if (own.size() < survey[column].values.size()) return false;
    below.insert(own.begin(), own.end());
    cells += own.size();
  }
  const auto isBelow = [&](std::size_t column) { return below.contains(survey.records.headingOf(column)); };
  return columns.size() > 2 && below.size() < cells && std::none_of(columns.begin(), columns.end(), isBelow);
}

}  // namespace

std::optional<LayoutReading> readColumns(const Survey& survey) {
  const Records& records = survey.records;
  const Columns filled = survey.where([&](std::size_t column) {
    return !survey.isSerial(column) || shapeOf(records.headingOf(column)) == Shape::code;
  });
  const auto isRoster = [&](std::size_t column) {
    return !survey.settings.layout.empty()
               ? !records.headingOf(column).empty()
               : shapeOf(records.headingOf(column)) == Shape::code && isIdentifier(survey[column].shape) &&
                     codeIn(records.headingOf(column)).size() >=
                         prefixOf(records.headingOf(column)).size() + 3;
  };
  const bool coded = std::all_of(filled.begin(), filled.end(), isRoster);
  if (filled.size() < 2 || !(coded || headsLists(survey, filled))) return {};
  auto table = std::make_shared<Table>(records.table().file(), records.table().sheet());
  table->addRow(records.headerOrigin().line, std::array<std::string, 2>{"each column", "its heading"});
  for (const std::size_t row : survey.rows) {
    for (const std::size_t column : filled) {
      if (column >= records.table().columns(row)) break;
      if (namesNobody(records.cell(row, column))) continue;
      table->addRow(records.table().origin(row).line,
                    std::array{std::string(records.cell(row, column)), records.label(column)});
    }
  }
  LayoutReading reading{Records(*table, 0), Side::of({0}), Side::of({1}), 1, table};
  const int orientation = orientationOf(reading, bodyRows(reading.records));
  if (orientation == 0 && !coded) return {};
  if (orientation < 0) std::swap(reading.students, reading.exams);
  return reading;
}

}  // namespace finals::layouts
