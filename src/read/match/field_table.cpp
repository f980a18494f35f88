#include "read/match/field_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "read/cells/values.hpp"
#include "read/match/cell_types.hpp"
#include "read/match/exam_names.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

/// Outweighs any heading, but not a setting.
constexpr double kKnownValuesScore = 150;
constexpr std::size_t kSearchedForHeadings = 100;

/// Raises the claims of the columns that hold about as many of the term's own names as any does.
void addKnownValues(const Survey& survey, const Clues& clues, Claims& claims) {
  constexpr std::size_t kSampleRows = 2000;
  Claims tried = claims;
  for (const std::size_t column : survey.candidates()) {
    if (namesNeither(survey[column].topic) || survey.isSerial(column)) continue;
    addClaim(tried, {{column}, 0, Basis::values});
    if (survey[column].shape == Shape::capitals && column + 1 < survey.width())
      addClaim(tried, {{column, column + 1}, -1, Basis::values});
  }
  std::vector<std::size_t> counts;
  for (const Claim& claim : tried) {
    const ExamNamer name(survey, claim.columns);
    std::set<std::string> names;
    for (std::size_t index = 0; index < survey.rows.size(); index += survey.rows.size() / kSampleRows + 1)
      names.insert(name(survey.rows[index]));
    counts.push_back(std::ranges::count_if(names, clues.isKnown));
  }
  for (std::size_t index = 0; index < tried.size(); ++index) {
    if (counts[index] > 0 && 2 * counts[index] > std::ranges::max(counts))
      addClaim(claims, {tried[index].columns, tried[index].score + kKnownValuesScore, tried[index].basis});
  }
}

Match matchOf(const Survey& survey, const TableSchema& schema, const Clues& clues) {
  const std::vector<std::string> needed = splitAtAny(schema.needs, " ");
  std::vector<Match::Entry> entries;
  for (const Field& field : schema.fields) {
    Match::Entry& entry = entries.emplace_back(Match::Entry{
        field.name, claimsFor(survey, field, schema.about), std::ranges::count(needed, field.name) > 0});
    if (field.name == clues.field) addKnownValues(survey, clues, entry.claims);
  }
  return Match(std::move(entries));
}

/// The row whose cells, taken for headings, give the most fields a column.
std::optional<Records> fittestHeadings(const Table& table, const TableSchema& schema,
                                       const TableSettings& settings) {
  std::optional<Records> best;
  double bestScore = 0;
  for (std::size_t row = 0; row < std::min(kSearchedForHeadings, table.rows()); ++row) {
    const Records header(table, row);
    // A title such as "Exams" may be a heading of several fields, but only one can have it.
    std::map<Columns, double> scores;
    for (const Field& field : schema.fields) {
      const Claims claims = headingClaims(header, field, schema.about);
      if (!claims.empty())
        scores[claims.front().columns] = std::max(scores[claims.front().columns], claims.front().score);
    }
    double score = 0;
    for (const auto& entry : scores) score += entry.second;
    for (const std::string& heading : settings.namedHeadings())
      score += header.findAll({heading}).empty() ? 0 : kHeadingScore;
    if (score > bestScore) std::tie(best, bestScore) = std::pair(header, score);
  }
  return best;
}

std::optional<FieldTable> bestReadingOf(const Table& table, const TableSchema& schema, const Clues& clues) {
  std::vector<Records> headers;
  if (const std::optional<Records> fittest = fittestHeadings(table, schema, clues.settings))
    headers.push_back(*fittest);
  if (clues.isKnown) {
    const Records found = findHeadings(table, clues.settings, clues.isKnown);
    if (headers.empty() || headers[0].firstRow() != found.firstRow()) headers.push_back(found);
  }
  std::optional<FieldTable> best;
  for (const Records& header : headers) {
    FieldTable one(header, schema, clues);
    if (one.isComplete() && (!best || one.match().score() > best->match().score())) best = std::move(one);
  }
  return best;
}

Records widened(Records records) {
  for (std::size_t row = records.firstRow(); row < records.table().rows() && !records.isHeaded(); ++row)
    records.widen(records.table().columns(row));
  return records;
}

}  // namespace

FieldTable::FieldTable(const Records& records, const TableSchema& schema, const Clues& clues)
    : schema_(&schema), survey_(widened(records), clues.settings), match_(matchOf(survey_, schema, clues)) {}

std::vector<FieldTable> FieldTable::findAll(const std::vector<Table>& sheets, std::string_view schema,
                                            const Clues& clues) {
  std::vector<FieldTable> found;
  for (const Table& sheet : sheets) {
    if (std::optional<FieldTable> one = bestReadingOf(sheet, tableSchema(schema), clues))
      found.push_back(std::move(*one));
  }
  // In a workbook, the enrolments may be on another sheet, and have many of the same columns.
  std::ranges::stable_sort(found, std::greater(), [](const FieldTable& one) {
    const Columns used = one.match_.usedColumns();
    const Columns students = one.survey_.where([&](std::size_t column) {
      return !isAmong(column, used) &&
             (one.survey_[column].topic == Topic::studentId || one.survey_[column].topic == Topic::student);
    });
    return std::pair(used.size(), students.empty());
  });
  return found;
}

std::vector<FieldTable> FieldTable::requireAll(const std::vector<Table>& sheets, std::string_view schema,
                                               const Clues& clues) {
  std::vector<FieldTable> found = findAll(sheets, schema, clues);
  if (found.empty()) {
    std::vector<std::string> needs;
    for (const std::string& need : splitAtAny(tableSchema(schema).needs, " "))
      needs.push_back(fmt::format("\"{}\"", fmt::join(splitAtAny(need, "|"), "\" or \"")));
    const Records likeliest = likeliestHeader(sheets.front());
    throw InputError("missing_column", likeliest.headerOrigin(),
                     fmt::format("no row has headings for {}. This one has {}", fmt::join(needs, " and "),
                                 listInQuotes(likeliest.headings())),
                     "Give the columns those headings");
  }
  found.front().requirePlainColumns();
  return found;
}

FieldTable FieldTable::requireOne(const std::vector<Table>& sheets, std::string_view schema, Notes& notes,
                                  const Clues& clues) {
  std::vector<FieldTable> found = requireAll(sheets, schema, clues);
  const Records& read = found.front().records();
  for (const FieldTable& other : std::span(found).subspan(1)) {
    if (other.records().headings() == read.headings())
      notes.warn("unused_sheet", {read.table().file()},
                 fmt::format("the sheet {} is not read", inQuotes(other.records().table().sheet())),
                 "Put its rows on the sheet " + inQuotes(read.table().sheet()));
  }
  return std::move(found.front());
}

void FieldTable::requirePlainColumns() const {
  for (const Field& field : schema_->fields) {
    if (field.type == CellType::text || field.type == CellType::instructor || field.repeats) continue;
    const std::vector<Columns> contenders = match_.contenders(field.name, 0);
    for (const Columns& rival : contenders) {
      const auto agrees = [&](std::size_t row) {
        return records().joined(row, rival) == records().joined(row, contenders.front());
      };
      const bool isKey = field.type == CellType::student || field.type == CellType::exam;
      if (rival != contenders.front() && !(isKey ? tellSameRowsApart(survey_, contenders.front(), rival)
                                                 : std::ranges::all_of(survey_.rows, agrees)))
        throw ambiguousColumns(records(), contenders, rival, field.name, "");
    }
  }
}

bool FieldTable::isComplete() const {
  return std::ranges::all_of(splitAtAny(schema_->needs, " "), [&](const std::string& need) {
    return std::ranges::any_of(splitAtAny(need, "|"), [&](const std::string& field) { return has(field); });
  });
}

Columns FieldTable::columns(std::string_view field) const {
  const Claim* claim = match_.find(field);
  return claim != nullptr ? claim->columns : Columns();
}

std::vector<std::size_t> FieldTable::rows(std::initializer_list<std::string_view> fields) const {
  Columns needed;
  for (const std::string_view field : fields) {
    if (has(field)) needed.push_back(columns(field).front());
  }
  const Records& all = records();
  std::vector<std::size_t> found = all.dataRows(needed);
  for (std::size_t row = found.empty() ? all.firstRow() : found.back() + 1; row < all.table().rows(); ++row) {
    std::vector<std::string_view> filled;
    for (std::size_t column = 0; column < all.table().columns(row); ++column) {
      const std::string_view cell = all.cell(row, column);
      if (!isBlank(cell) && cell != all.headingOf(column)) filled.push_back(cell);
    }
    const auto isEmpty = [&](std::size_t column) { return all.cell(row, column).empty(); };
    if (filled.size() > 1 && std::ranges::any_of(needed, isEmpty) && !filled.front().ends_with(':') &&
        !isTotalOrRemark(filled.front()))
      found.push_back(row);
  }
  return found;
}

std::vector<std::size_t> FieldTable::rowsWithAny(const std::vector<std::string_view>& fields) const {
  std::set<std::size_t> found;
  for (const std::string_view field : fields) {
    for (const std::size_t row :
         has(field) ? records().dataRows({columns(field).back()}) : std::vector<std::size_t>()) {
      if (!records().joined(row, columns(field)).empty()) found.insert(row);
    }
  }
  return {found.begin(), found.end()};
}

std::string_view FieldTable::typed(std::size_t row, std::string_view field) const {
  const Claim* claim = match_.find(field);
  return claim != nullptr ? records().cell(row, claim->columns.front()) : "";
}

std::string FieldTable::text(std::size_t row, std::string_view field) const {
  const Claim* claim = match_.find(field);
  return claim != nullptr ? unlessBlank(records().joined(row, claim->columns)) : "";
}

std::optional<double> FieldTable::checkedNumber(std::size_t row, std::string_view field) const {
  const std::string_view cell = typed(row, field);
  if (cell.empty()) return {};
  const std::optional<double> value =
      numberIn(cell, (*schema_)[field], records().headingOf(columns(field).front()));
  if (!value && !isBlank(cell)) throw badCell(row, field);
  return value;
}

InputError FieldTable::badCell(std::size_t row, std::string_view field) const {
  const TypeWords words = wordsFor((*schema_)[field]);
  return badCell(row, field, words.what, words.advice);
}

InputError FieldTable::badCell(std::size_t row, std::string_view field, std::string_view what,
                               const std::string& advice) const {
  return records().badCell(row, columns(field).at(0), what, advice);
}

void FieldTable::noteRead(const std::string& outcome, Notes& notes) const {
  const Columns taken = match_.usedColumns();
  std::vector<std::string> used;
  std::vector<std::string> unused;
  for (std::size_t column = 0; column < survey_.width(); ++column) {
    if (isAmong(column, taken) || !records().headingOf(column).empty())
      (isAmong(column, taken) ? used : unused).push_back(records().label(column));
  }
  notes.note("table_read", {records().source()},
             fmt::format("{}, from {}{}{}", outcome, listInQuotes(used),
                         unused.empty() ? "" : "; did not use ", listInQuotes(unused)));
}

}  // namespace finals
