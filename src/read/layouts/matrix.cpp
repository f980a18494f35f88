
#include "read/layouts/plan.hpp"
#include "read/text/text.hpp"

namespace finals::layouts {

std::optional<Plan> planTicks(const Survey& survey) {
  const Records& records = survey.records;
  const auto isTick = [](std::string_view cell) { return tickOf(cell).has_value(); };
  // A word with a number of one digit heads a question or a term, rather than a course: "Sem 1".
  const auto isNamed = [&](std::size_t column) {
    const std::string_view heading = records.headingOf(column);
    return isIdentifier(shapeOf(heading)) &&
           (survey[column].role == Role::unknown || shapeOf(heading) == Shape::code);
  };
  Columns ticked = survey.where([&](std::size_t column) {
    return !records.headingOf(column).empty() && survey[column].mostly(isTick, 0.7) &&
           !survey.isSerial(column);
  });
  const bool byName = 2 * std::count_if(ticked.begin(), ticked.end(), isNamed) > std::ssize(ticked);
  if (byName) {
    // A stray mark in a course's column is then refused, not passed over.
    const std::size_t first = *std::find_if(ticked.begin(), ticked.end(), isNamed);
    const std::size_t last = *std::find_if(ticked.rbegin(), ticked.rend(), isNamed);
    const Shape shape = shapeOf(records.headingOf(first));
    const Columns flags = ticked;
    ticked = survey.where([&](std::size_t column) {
      const bool within = column > first && column < last && survey[column].role == Role::unknown;
      const bool flag = std::binary_search(flags.begin(), flags.end(), column);
      return (flag && (isNamed(column) || within)) ||
             (isNamed(column) && shapeOf(records.headingOf(column)) == shape &&
              (within || shape == Shape::code));
    });
  } else {
    std::erase_if(ticked, [&](std::size_t column) {
      const Role role = survey[column].role;
      return (namesNeither(role) && plainWords(records.headingOf(column)).size() == 1) || role == Role::count;
    });
  }
  if (ticked.size() < 2) return {};
  if (!survey.settings.layout()) {
    // Beside a student and an exam, or in a roster, such columns are flags.
    const std::vector<Columns> exams = examColumns(records, survey.settings);
    const std::vector<Columns> students = studentColumns(records, survey.settings);
    if (!exams.empty() && !students.empty() && !(byName && survey.isKey(students[0]))) return {};
    const Columns repeated = survey.where([&](std::size_t column) {
      return !std::binary_search(ticked.begin(), ticked.end(), column) &&
             (survey[column].role == Role::studentId || survey[column].role == Role::courseCode) &&
             !survey.isKey({column});
    });
    if (!byName && (ticked.size() < 3 || 2 * ticked.size() < survey.width() || !repeated.empty())) return {};
  }
  Side many{Side::Source::tickedHeadings};
  for (const std::size_t column : ticked) many.parts.push_back({column});
  return planKeyed(survey, Layout::ticks, std::move(many), Role::unknown);
}

std::optional<Plan> planColumns(const Survey& survey) {
  const Records& records = survey.records;
  const Columns filled = survey.where([&](std::size_t column) {
    return !survey.isSerial(column) || shapeOf(records.headingOf(column)) == Shape::code;
  });
  const auto isRoster = [&](std::size_t column) {
    return survey.settings.layout()
               ? !records.headingOf(column).empty()
               : shapeOf(records.headingOf(column)) == Shape::code && isIdentifier(survey[column].shape) &&
                     codeIn(records.headingOf(column)).size() >=
                         prefixOf(records.headingOf(column)).size() + 3;
  };
  if (filled.size() < 2 || !std::all_of(filled.begin(), filled.end(), isRoster)) return {};
  auto table = std::make_shared<Table>(records.table().file(), records.table().sheet());
  table->addRow(records.headerOrigin().line, std::array<std::string, 2>{"each column", "its heading"});
  for (const std::size_t row : survey.rows) {
    for (const std::size_t column : filled) {
      if (column >= records.table().columns(row)) break;
      if (meansNothing(records.cell(row, column))) continue;
      table->addRow(records.table().origin(row).line,
                    std::array{std::string(records.cell(row, column)), records.label(column)});
    }
  }
  Plan plan{Layout::columns, Records(*table, 0), Side::of({0}), Side::of({1}), 1, {}, table};
  if (!survey.settings.layout() && orientationOf(plan, bodyRows(plan.records)) < 0)
    std::swap(plan.students, plan.exams);
  return plan;
}

}  // namespace finals::layouts
