#pragma once

#include <memory>

#include "read/match/columns.hpp"
#include "read/match/survey.hpp"

/// The layouts of enrolment tables. Each is a step that recognises its own kind, and says in a Plan where a
/// row has its students and its exams.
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

struct Plan {
  Layout layout = Layout::rows;
  Records records;
  Side students;
  Side exams;
  /// How many of the two sides only their values tell.
  int guesses = 0;
  std::vector<std::string> warnings;
  /// Holds the table of `records`, where a step has made it anew.
  std::shared_ptr<const Table> reshaped;
  /// The rows that the step left out, as captions, totals and repeated headings.
  std::size_t skipped = 0;
};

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

/// Throws InputError where the layout or a column is in doubt. `rosterName` is the name of the file or sheet
/// where it is one of several, and might be that of its course.
Plan planTable(const Survey& survey, const std::string& rosterName);

/// The steps. Each gives nothing for a table that is not of its kind.
std::optional<Plan> planTicks(const Survey& survey);
std::optional<Plan> planAcross(const Survey& survey);
std::optional<Plan> planList(const Survey& survey);
std::optional<Plan> planColumns(const Survey& survey);
std::optional<Plan> planCaptions(const Survey& survey);
std::optional<Plan> planRoster(const Survey& survey, const std::string& name);
/// Fills in what only the first row of each block has, among those columns. Once it is `told` that
/// there are blocks, any empty cell is taken for one of them.
std::optional<Plan> fillBlocks(const Survey& survey, const std::vector<Columns>& keys, bool told);

/// The same for a plan whose rows each hold many names.
void fillKeys(const Survey& survey, Plan& plan);
/// An empty table for a step to fill, under those headings.
std::shared_ptr<Table> tableLike(const Records& records, std::vector<std::string> headings);

/// For a table with a row for each student or course, whose other side is `many`: finds the column that names
/// the row, and which side is which.
Plan planKeyed(const Survey& survey, Layout layout, Side many, Topic topicOfMany);
/// By their values, whether the plan has its sides right (1), the wrong way round (-1), or cannot tell (0).
int orientationOf(const Plan& plan, const std::vector<std::size_t>& rows);

}  // namespace finals::layouts
