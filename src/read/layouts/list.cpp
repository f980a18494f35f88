#include "read/layouts/column_choice.hpp"
#include "read/layouts/plan.hpp"

namespace finals::layouts {

std::optional<Plan> planList(const Survey& survey) {
  const ColumnChoice choice(survey);
  const std::vector<Columns> students = choice.studentsByHeading();
  const std::vector<Columns> exams = choice.examsByHeading({});
  const auto holds = [](const std::vector<Columns>& choices, std::size_t column) {
    return std::find(choices.begin(), choices.end(), Columns{column}) != choices.end();
  };
  const bool bothFound = !students.empty() && !exams.empty() && survey[students[0][0]].role != Role::anyId;
  Columns lists = survey.where([&](std::size_t column) {
    const Role role = survey[column].role;
    if (column > 100 || (namesNeither(role) && role != Role::count) || role == Role::name ||
        role == Role::department)
      return false;
    const bool cohorts = role == Role::cohort && students.empty();
    if (!cohorts && !holds(students, column) && !holds(exams, column) &&
        (bothFound || (!students.empty() && !exams.empty() && !namesStudents(role))))
      return false;
    return survey.listSeparator(column, true) != 0;
  });
  std::stable_partition(lists.begin(), lists.end(),
                        [&](std::size_t column) { return isIdentifier(survey[column].shape); });
  std::stable_partition(lists.begin(), lists.end(), [&](std::size_t column) {
    return (holds(students, column) || holds(exams, column)) && survey[column].shape != Shape::words;
  });
  for (const std::size_t column : lists) {
    const Role role = holds(students, column) ? Role::student
                      : holds(exams, column)  ? Role::course
                                              : survey[column].role;
    const std::vector<Columns>& opposite = namesStudents(role) ? exams : students;
    const Columns keys = survey.where([&](std::size_t other) {
      return other != column && other <= 100 && !namesNeither(survey[other].role) && opposite.empty() &&
             survey.isKey({other});
    });
    const bool besideKey =
        opposite.empty()
            ? !keys.empty() || (survey.width() == 1 && survey[column].mostly([](std::string_view cell) {
                return !codeIn(cell).empty();
              }))
            : survey.isKey(opposite[0]);
    const char separator = survey.listSeparator(column, besideKey);
    // Under an unknown heading, words with commas are names or addresses.
    std::vector<std::string_view> first;
    splitList(survey[column].values[0], separator, first);
    const bool words = first.empty() || !isIdentifier(shapeOf(first[0]));
    if (separator == 0 || (words && !namesCourses(role) && !namesStudents(role) && !survey.settings.layout()))
      continue;
    return planKeyed(survey, Layout::list, Side::of({column}, separator), role);
  }
  return {};
}

}  // namespace finals::layouts
