#include <set>

#include "read/layouts/reading.hpp"
#include "read/match/key_claims.hpp"

namespace finals::layouts {
namespace {

/// The column, and those further right whose lists hold the same names: "Courses", "Resits".
Side withFurtherLists(const Survey& survey, std::size_t column, char separator) {
  const auto entriesOf = [&](std::size_t one) {
    std::vector<std::string_view> entries;
    for (const std::string_view cell : survey[one].values) splitList(cell, separator, entries);
    return entries;
  };
  Side side = Side::of({column}, separator);
  const Columns further = survey.where([&](std::size_t one) {
    return one > column && one <= 100 && survey[one].shape == Shape::code &&
           !namesNeither(survey[one].topic) && !mentionsLeavers(survey.records.headingOf(one));
  });
  if (further.empty() || survey.settings.names("exam")) return side;
  const std::vector<std::string_view> first = entriesOf(column);
  const std::set<std::string_view> known(first.begin(), first.end());
  for (const std::size_t one : further) {
    const std::vector<std::string_view> entries = entriesOf(one);
    if (2 * std::count_if(entries.begin(), entries.end(), [&](auto entry) { return known.contains(entry); }) >
        std::ssize(entries))
      side.parts.push_back({one});
  }
  return side;
}

}  // namespace

std::optional<LayoutReading> readList(const Survey& survey) {
  const std::vector<Columns> students = likeliestStudents(survey);
  const std::vector<Columns> exams = likeliestExams(survey);
  const auto holds = [](const std::vector<Columns>& choices, std::size_t column) {
    return std::find(choices.begin(), choices.end(), Columns{column}) != choices.end();
  };
  const bool bothFound = !students.empty() && !exams.empty() && survey[students[0][0]].topic != Topic::anyId;
  Columns lists = survey.where([&](std::size_t column) {
    const Topic topic = survey[column].topic;
    if (column > 100 || (namesNeither(topic) && topic != Topic::count) || topic == Topic::name ||
        topic == Topic::department)
      return false;
    const bool cohorts = topic == Topic::cohort && students.empty();
    if (!cohorts && !holds(students, column) && !holds(exams, column) &&
        (bothFound || (!students.empty() && !exams.empty() && !namesStudents(topic))))
      return false;
    return survey.listSeparator(column, true) != 0;
  });
  std::stable_partition(lists.begin(), lists.end(),
                        [&](std::size_t column) { return isIdentifier(survey[column].shape); });
  std::stable_partition(lists.begin(), lists.end(), [&](std::size_t column) {
    return (holds(students, column) || holds(exams, column)) && survey[column].shape != Shape::words;
  });
  for (const std::size_t column : lists) {
    const Topic topic = holds(students, column) ? Topic::student
                        : holds(exams, column)  ? Topic::course
                                                : survey[column].topic;
    const std::vector<Columns>& opposite = namesStudents(topic) ? exams : students;
    const Columns keys = survey.where([&](std::size_t other) {
      return other != column && other <= 100 && !namesNeither(survey[other].topic) && opposite.empty() &&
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
    const bool words = first.empty() || (!isIdentifier(shapeOf(first[0])) && leadingCode(first[0]).empty());
    if (separator == 0 ||
        (words && !namesCourses(topic) && !namesStudents(topic) && survey.settings.layout.empty()))
      continue;
    const bool ofStudent = besideKey && namesCourses(topic);
    return readKeyed(survey, "list",
                     ofStudent ? withFurtherLists(survey, column, separator) : Side::of({column}, separator),
                     topic);
  }
  return {};
}

}  // namespace finals::layouts
