#pragma once

#include <memory>

#include "read/match/survey.hpp"

/// What the layouts of enrolment tables have in common.
namespace finals::layouts {

/// Where a row has its students, or its exams.
struct Side {
  enum class Source { cells, tickedHeadings, rowNumber, fixed };

  static Side of(Columns columns, char separator = 0) {
    return {Source::cells, {std::move(columns)}, separator};
  }
  Columns columns() const;
  /// Whether every row must have exactly one name here.
  bool isSingle() const { return source == Source::cells && parts.size() == 1 && separator == 0; }

  Source source = Source::cells;
  /// Each gives a name, or a list of them.
  std::vector<Columns> parts;
  char separator = 0;
  /// The fixed name, or what stands before the row's number.
  std::string name;
  /// The ticks are sections, credits or the like.
  bool anyMark = false;
};

/// One way to understand a table: where each row has its students and its exams.
struct LayoutReading {
  Records records;
  Side students;
  Side exams;
  /// How many of the two sides only their values tell.
  int guesses = 0;
  /// Holds the table of `records`, where the layout has made it anew.
  std::shared_ptr<const Table> reshaped;
  /// The rows that this left out, as captions, totals and repeated headings.
  std::size_t skipped = 0;
  /// In a table of pair counts both sides are exams, and this column has the students in both.
  std::optional<std::size_t> counts;
  Notes warnings;
  /// Set once the layout has won.
  std::string_view layout;
};

/// Gives nothing for a table that is not of its kind, and throws InputError for one that is, but is in doubt.
using LayoutReader = std::optional<LayoutReading>(const Survey& survey);
LayoutReader readPairs, readTicks, readColumns, readAcross, readList, readBlocks, readCaptions, readRoster,
    readRows;

/// Lists the names on one side of each row.
class SideReader {
 public:
  SideReader(const Records& records, const Side& side) : records_(records), side_(side) {}
  /// Valid until the next call.
  const std::vector<std::string_view>& operator()(std::size_t row);

 private:
  const Records& records_;
  const Side& side_;
  std::vector<std::string> made_;
  std::vector<std::string_view> names_;
};

/// Fills in what only the first row of each block has, for a reading whose rows each hold many names.
void fillKeys(const Survey& survey, LayoutReading& reading);
/// An empty table for a layout to fill, under those headings.
std::shared_ptr<Table> tableLike(const Records& records, std::vector<std::string> headings);

/// For a table with a row for each student or course, whose other side is `many`: finds the column that names
/// the row, and which side is which.
LayoutReading readKeyed(const Survey& survey, std::string_view layout, Side many, Topic topicOfMany);
/// By their values, whether the reading has its sides right (1), the wrong way round (-1), or cannot tell
/// (0).
int orientationOf(const LayoutReading& reading, const std::vector<std::size_t>& rows);

}  // namespace finals::layouts
