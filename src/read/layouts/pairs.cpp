#include <fmt/core.h>

#include <array>
#include <set>

#include "read/cells/values.hpp"
#include "read/layouts/reading.hpp"
#include "read/match/key_claims.hpp"

namespace finals::layouts {
namespace {

std::optional<LayoutReading> readSquare(const Survey& survey) {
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
  const std::shared_ptr<Table> table =
      tableLike(records, {"each row", "each column", "the students in both"});
  for (const std::size_t row : survey.rows) {
    for (const std::size_t column : across) {
      const bool crossedOut =
          records.cell(row, 0) == records.headingOf(column) && !parseWhole(records.cell(row, column));
      if (!crossedOut)
        table->addRow(records.table().origin(row).line,
                      std::array{std::string(records.cell(row, 0)), records.label(column),
                                 std::string(records.cell(row, column))});
    }
  }
  return LayoutReading{.records = Records(*table, 0),
                       .students = Side::of({0}),
                       .exams = Side::of({1}),
                       .reshaped = table,
                       .counts = 2};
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
  return (shared || headed || !survey.settings.layout.empty()) && whole && survey.isKey(sides)
             ? std::optional(sides)
             : std::nullopt;
}

}  // namespace

std::optional<LayoutReading> readPairs(const Survey& survey) {
  const bool told = !survey.settings.layout.empty();
  if (std::optional<LayoutReading> square = readSquare(survey)) return square;
  const Columns students = usualStudent(survey.records, survey.settings);
  const bool hasStudent =
      !survey
           .where([&](std::size_t column) {
             return survey[column].topic == Topic::studentId || survey[column].topic == Topic::cohort;
           })
           .empty();
  if (!told &&
      (survey.width() > 12 || hasStudent ||
       (!students.empty() && !(survey[students[0]].topic == Topic::anyId && survey.isSerial(students[0])))))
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
          "ambiguous_layout", survey.records.headerOrigin(),
          fmt::format(
              "each row has two courses, and {} could be a student's id or the number of students in both",
              survey.records.heading({count})),
          R"(Set data.layout to "across" for ids, or to "pairs" for counts)");
    }
    if (counts.size() > 1) {
      throw InputError(
          "ambiguous_layout", survey.records.headerOrigin(),
          fmt::format("the table has pairs of courses, and both {} and {} could be the students in both",
                      survey.records.heading({counts[0]}), survey.records.heading({counts[1]})),
          "Keep only the two courses and that count");
    }
    return LayoutReading{.records = survey.records,
                         .students = Side::of({(*sides)[0]}),
                         .exams = Side::of({(*sides)[1]}),
                         .counts = count};
  }
  return {};
}

}  // namespace finals::layouts
