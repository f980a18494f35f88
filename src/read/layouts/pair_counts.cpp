#include "read/layouts/pair_counts.hpp"

#include <fmt/core.h>

#include <set>

#include "model/limits.hpp"
#include "read/cells/values.hpp"
#include "read/match/columns.hpp"
#include "read/text/numbering.hpp"
#include "read/text/text.hpp"

namespace finals::layouts {
namespace {

class PairTally {
 public:
  explicit PairTally(const Records& records) : records_(records) {}

  /// A course with itself gives its size.
  void add(std::string_view first, std::string_view second, std::size_t row, std::size_t column) {
    constexpr int kMostStudents = 1'000'000;
    const std::string_view cell = records_.cell(row, column);
    const int students = namesNobody(cell) ? 0 : parseWhole(cell).value_or(-1);
    if (students < 0 || students > kMostStudents)
      throw records_.badCell(row, column, "a number of students", "Correct it");
    if (first.empty() || second.empty())
      throw InputError(records_.table().origin(row), "the row lacks one of its two courses",
                       "Fill it in, or remove the row");
    const int a = courses_(first);
    const int b = courses_(second);
    sizes_.resize(courses_.size());
    for (const int course : {a, b}) sizes_[course] = std::max(sizes_[course], students);
    hasSizes_ = hasSizes_ || (a == b && students > 0);
    if (a == b || students == 0) return;
    const auto [entry, isNew] = shared_.emplace(std::minmax(a, b), students);
    if (entry->second != students)
      throw records_.badCell(row, column,
                             fmt::format("{}, as it is for the same courses in another place", entry->second),
                             "Make the counts agree");
    if ((total_ += isNew ? students : 0) > 2 * limits::kStudentTriplets)
      throw records_.badCell(
          row, column,
          fmt::format("within the limit of {} for all counts together", 2 * limits::kStudentTriplets),
          "Check that they are numbers of students");
  }

  RawTerm finish(const std::string& from, Notes& notes) const {
    RawTerm term{.file = records_.table().file(), .courses = courses_.names(), .sizes = sizes_};
    if (term.courses.empty())
      throw InputError(records_.headerOrigin(), "there are no counts under the headings",
                       "Export the file again with its rows");
    for (const auto& [pair, students] : shared_)
      term.pairs.push_back({ExamId{pair.first}, ExamId{pair.second}, students});
    term.choices.emplace_back("layout", tomlString(layoutName(Layout::pairs)));
    notes.push_back(fmt::format("{}: counts for {}, from {}, without student rows.", records_.source(),
                                counted(term.pairs.size(), "pair"), from));
    notes.push_back(
        fmt::format("Warning: the data has pair counts only, so three exams in a row are not counted{}. "
                    "Student rows, or data.coenrollment, give the whole picture.",
                    hasSizes_ ? "" : ", and an exam's size is taken to be its largest count"));
    return term;
  }

 private:
  const Records& records_;
  NameNumbers courses_;
  std::vector<int> sizes_;
  std::map<std::pair<int, int>, int> shared_;
  std::int64_t total_ = 0;
  bool hasSizes_ = false;
};

std::optional<RawTerm> readSquare(const Survey& survey, Notes& notes) {
  const Records& records = survey.records;
  if (survey.rows.size() < 2 || survey.width() < survey.rows.size() || namesStudents(survey[0].topic))
    return {};
  std::set<std::string_view> down;
  for (const std::size_t row : survey.rows) down.insert(records.cell(row, 0));
  Columns across;
  for (std::size_t column = 1; column < survey.width(); ++column) {
    if (topicOf(records.headingOf(column)) != Topic::count && !records.headingOf(column).empty())
      across.push_back(column);
  }
  const auto both = std::count_if(across.begin(), across.end(), [&](std::size_t column) {
    return down.contains(records.headingOf(column));
  });
  // A triangle lacks one course on each side.
  if (both < 2 || both + 1 < std::ssize(down) || both + 1 < std::ssize(across)) return {};
  PairTally tally(records);
  for (const std::size_t row : survey.rows) {
    for (const std::size_t column : across) {
      const bool crossedOut =
          records.cell(row, 0) == records.headingOf(column) && !parseWhole(records.cell(row, column));
      if (!crossedOut) tally.add(records.cell(row, 0), records.headingOf(column), row, column);
    }
  }
  return tally.finish("a square with a row and a column for each course", notes);
}

/// Two columns of which a value in one also stands in the other, and no two rows have the same pair.
std::optional<Columns> courseColumnsOfPairs(const Survey& survey, std::size_t count) {
  Columns sides = survey.where([&](std::size_t column) {
    // "Clashes with" heads courses.
    const bool clashes = survey[column].topic == Topic::count && survey[column].shape != Shape::number;
    return column != count && (clashes || !namesNeither(survey[column].topic)) && !survey.isSerial(column);
  });
  const auto isCode = [&](std::size_t column) {
    return survey[column].shape == Shape::code || survey[column].mostly(isOddCode);
  };
  if (std::count_if(sides.begin(), sides.end(), isCode) == 2) std::erase_if(sides, std::not_fn(isCode));
  if (sides.size() != 2 || survey[sides[0]].shape != survey[sides[1]].shape) return {};
  const std::set<std::string_view> first(survey[sides[0]].values.begin(), survey[sides[0]].values.end());
  const bool headed = namesCourses(survey[sides[0]].topic) && namesCourses(survey[sides[1]].topic) &&
                      survey[count].topic == Topic::count;
  const auto& second = survey[sides[1]].values;
  const bool shared = std::any_of(second.begin(), second.end(),
                                  [&](std::string_view value) { return first.contains(value); });
  // A student may have one course only. Numbers that repeat are no students, whatever odd line there is.
  const bool whole = survey.values({sides[1]}).filled == survey.values({sides[0]}).filled ||
                     (survey[count].topic != Topic::anyId &&
                      2 * survey.values({count}).distinct <= survey.values({count}).filled &&
                      10 * survey.values({sides[1]}).filled >= 8 * survey.rows.size());
  return (shared || headed || survey.settings.layout()) && whole && survey.isKey(sides) ? std::optional(sides)
                                                                                        : std::nullopt;
}

}  // namespace

std::optional<RawTerm> readPairCounts(const Survey& survey, Notes& notes) {
  const std::optional<Layout> told = survey.settings.layout();
  if (told.value_or(Layout::pairs) != Layout::pairs) return {};
  if (std::optional<RawTerm> square = readSquare(survey, notes)) return square;
  const std::vector<Columns> students = studentColumns(survey.records, survey.settings);
  const bool hasStudent =
      !survey
           .where([&](std::size_t column) {
             return survey[column].topic == Topic::studentId || survey[column].topic == Topic::cohort;
           })
           .empty();
  if (!told && (survey.width() > 12 || hasStudent ||
                (!students.empty() &&
                 !(survey[students[0][0]].topic == Topic::anyId && survey.isSerial(students[0][0])))))
    return {};
  Columns counts = survey.where([&](std::size_t column) {
    const Topic topic = survey[column].topic;
    if (survey[column].shape != Shape::number ||
        !survey[column].mostly([](std::string_view cell) { return cell.size() <= 4; }))
      return false;
    return topic == Topic::count ||
           ((topic == Topic::student || topic == Topic::unknown || topic == Topic::anyId) &&
            !survey.isSerial(column));
  });
  for (const std::size_t count : counts) {
    const std::optional<Columns> sides = courseColumnsOfPairs(survey, count);
    if (!sides) continue;
    const Topic topic = survey[count].topic;
    if (!told && topic != Topic::count && topic != Topic::student && survey.isKey({count})) {
      throw InputError(
          survey.records.headerOrigin(),
          fmt::format(
              "each row has two courses, and {} could be a student's id or the number of students in both",
              survey.records.heading({count})),
          R"(Set data.layout to "across" for ids, or to "pairs" for counts)");
    }
    if (counts.size() > 1) {
      throw InputError(
          survey.records.headerOrigin(),
          fmt::format("the table has pairs of courses, and both {} and {} could be the students in both",
                      survey.records.heading({counts[0]}), survey.records.heading({counts[1]})),
          "Keep only the two courses and that count");
    }
    PairTally tally(survey.records);
    for (const std::size_t row : survey.records.dataRows(*sides))
      tally.add(survey.records.cell(row, (*sides)[0]), survey.records.cell(row, (*sides)[1]), row, count);
    return tally.finish(survey.records.heading({(*sides)[0], (*sides)[1], count}), notes);
  }
  return {};
}

}  // namespace finals::layouts
