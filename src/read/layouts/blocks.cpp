#include "read/layouts/reading.hpp"
#include "read/match/key_claims.hpp"
#include "read/text/text.hpp"

namespace finals::layouts {
namespace {

/// Whether the columns are filled as the first rows of blocks are: never twice with one value, and often
/// empty.
bool startsBlocks(const Survey& survey, Columns key, bool told) {
  if (survey.rows.empty() || survey.records.cell(survey.rows[0], key.back()).empty()) return false;
  const auto isEmpty = [&](std::size_t row) { return survey.records.cell(row, key.back()).empty(); };
  const auto empty = static_cast<std::size_t>(std::count_if(survey.rows.begin(), survey.rows.end(), isEmpty));
  if (told) return empty > 0;
  if (empty < 2 || 5 * empty < survey.rows.size()) return false;
  // Each section of a course may have a block of its own.
  for (const std::size_t section : survey.where([&](std::size_t column) {
         return survey[column].topic == Topic::section && !isAmong(column, key);
       })) {
    const auto blank = [&](std::size_t row) {
      return !isEmpty(row) || survey.records.cell(row, section).empty();
    };
    if (std::all_of(survey.rows.begin(), survey.rows.end(), blank)) key.insert(key.begin(), section);
  }
  const Survey::Values& values = survey.values(key);
  std::size_t longer = 0;
  for (std::size_t index = 1; index < survey.rows.size(); ++index)
    longer += isEmpty(survey.rows[index]) && !isEmpty(survey.rows[index - 1]) ? 1 : 0;
  // A block that runs over a page is named again, and under one subject the same number may come twice.
  const std::size_t allowed = 2 * empty >= survey.rows.size() ? values.filled / (key.size() > 1 ? 3 : 10) : 0;
  return longer >= 2 && values.filled - values.distinct <= allowed;
}

/// Fills in what only the first row of each block has, among those columns. Once it is `told` that there are
/// blocks, any empty cell is taken for one of them.
std::optional<LayoutReading> fillBlocks(const Survey& survey, const std::vector<Columns>& keys, bool told) {
  const Records& records = survey.records;
  Columns filled;
  for (const Columns& key : keys) {
    if (startsBlocks(survey, key, told)) filled.insert(filled.end(), key.begin(), key.end());
  }
  if (filled.empty()) return {};
  const std::size_t lead = filled.back();
  const auto onFirstRowsOnly = [&](std::size_t column) {
    return std::all_of(survey.rows.begin(), survey.rows.end(), [&](std::size_t row) {
      return records.cell(row, column).empty() || !records.cell(row, lead).empty();
    });
  };
  for (const std::size_t column : survey.where([&](std::size_t one) {
         return (survey[one].topic == Topic::term || survey[one].shape == Shape::capitals) &&
                !isAmong(one, filled) && survey[one].topic != Topic::status;
       })) {
    if (onFirstRowsOnly(column)) filled.push_back(column);
  }
  const Columns members =
      survey.where([&](std::size_t column) { return !isAmong(column, filled) && !onFirstRowsOnly(column); });
  // A block's first row may have a name or a title where the others have their id or code.
  const auto namesMember = [&](std::size_t row) {
    return !records.cell(row, lead).empty() &&
           std::any_of(members.begin(), members.end(), [&](std::size_t column) {
             return isIdentifier(survey[column].shape) && isIdentifier(shapeOf(records.cell(row, column)));
           });
  };
  const bool ownRows =
      std::any_of(members.begin(), members.end(),
                  [&](std::size_t column) {
                    return survey[column].shape == Shape::code ||
                           (isIdentifier(survey[column].shape) && namesStudents(survey[column].topic));
                  }) &&
      std::none_of(survey.rows.begin(), survey.rows.end(), namesMember);
  std::vector<std::string> headings = records.headings();
  if (!records.isHeaded()) headings.resize(survey.width());
  const std::shared_ptr<Table> table = tableLike(records, headings);
  std::vector<std::string> cells;
  std::vector<std::string_view> above(survey.width());
  for (const std::size_t row : survey.rows) {
    const auto first = std::find_if(members.begin(), members.end(),
                                    [&](std::size_t column) { return !records.cell(row, column).empty(); });
    const std::string_view start = records.cell(row, lead).empty() && first != members.end()
                                       ? records.cell(row, *first)
                                       : records.cell(row, lead);
    const bool lone = std::count_if(members.begin(), members.end(), [&](std::size_t column) {
                        return !records.cell(row, column).empty();
                      }) <= 1;
    if (lone && start.size() >= 5 && shapeOf(start) != Shape::number &&
        (start.find(' ') != std::string_view::npos || !isDigit(start.back())) && isTotalOrRemark(start))
      continue;
    cells.resize(survey.width());
    for (std::size_t column = 0; column < cells.size(); ++column) cells[column] = records.cell(row, column);
    for (const std::size_t column : filled) {
      if (!records.cell(row, column).empty()) above[column] = records.cell(row, column);
      cells[column] = above[column];
    }
    // The block's name may have a row to itself.
    if (first != members.end() && (!ownRows || records.cell(row, lead).empty()))
      table->addRow(records.table().origin(row).line, cells);
  }
  LayoutReading reading{Records(*table, 0), {}, {}, 0, table};
  reading.skipped = records.rowsBelowHeader() - reading.records.rowsBelowHeader();
  return reading;
}

/// The columns that might be filled on the first row of a block only.
std::vector<Columns> blockKeys(const Survey& survey) {
  std::vector<Columns> keys = likeliestStudents(survey);
  const std::vector<Columns> exams = likeliestExams(survey);
  const bool bothFound = !keys.empty() && !exams.empty();
  keys.insert(keys.end(), exams.begin(), exams.end());
  for (const std::size_t column : survey.where(
           [&](std::size_t one) { return !bothFound && one < 40 && !namesNeither(survey[one].topic); })) {
    if (isIdentifier(survey[column].shape)) keys.push_back({column});
  }
  return keys;
}

}  // namespace

std::shared_ptr<Table> tableLike(const Records& records, std::vector<std::string> headings) {
  auto table = std::make_shared<Table>(records.table().file(), records.table().sheet());
  table->guessedEncoding = records.table().guessedEncoding;
  for (std::size_t column = 0; column < headings.size(); ++column) {
    if (headings[column].empty()) headings[column] = records.label(column);
  }
  table->addRow(records.headerOrigin().line, headings);
  return table;
}

std::optional<LayoutReading> readBlocks(const Survey& survey) {
  const std::vector<Columns> keys = blockKeys(survey);
  std::optional<LayoutReading> filled = fillBlocks(survey, keys, false);
  if (!filled && !survey.settings.layout.empty() && !readCaptions(survey))
    filled = fillBlocks(survey, keys, true);
  std::optional<LayoutReading> reading =
      filled ? readRows(Survey(filled->records, survey.settings)) : std::nullopt;
  if (!filled || !reading) return {};
  // Only a spare column may have been filled.
  const Columns used{reading->students.columns().back(), reading->exams.columns().front(),
                     reading->exams.columns().back()};
  if (std::ranges::all_of(
          used, [&](std::size_t column) { return survey.values({column}).filled == survey.rows.size(); }))
    return {};
  std::tie(reading->reshaped, reading->skipped) = std::tie(filled->reshaped, filled->skipped);
  return reading;
}

void fillKeys(const Survey& survey, LayoutReading& reading) {
  const Side& key = reading.students.isSingle() ? reading.students : reading.exams;
  if (!key.isSingle()) return;
  if (const std::optional<LayoutReading> filled = fillBlocks(survey, key.parts, false)) {
    std::tie(reading.records, reading.reshaped, reading.skipped) =
        std::tie(filled->records, filled->reshaped, filled->skipped);
    reading.records.widen(survey.width());
  }
}

}  // namespace finals::layouts
