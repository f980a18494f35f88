#include "read/layouts/reading.hpp"
#include "read/match/key_claims.hpp"
#include "read/match/match.hpp"
#include "read/text/text.hpp"

namespace finals::layouts {
namespace {

/// A roster's caption may have the code that its name lacks. That of a room or a programme is not it.
std::string_view codeAboveHeadings(const Records& records) {
  for (std::size_t row = 0; row < records.firstRow(); ++row) {
    Topic label = Topic::unknown;
    for (std::size_t column = 0; column < std::min<std::size_t>(records.table().columns(row), 20); ++column) {
      const std::string_view cell = records.cell(row, column);
      const std::string_view code = codeIn(cell);
      if (code.empty() || cell.find(':') != std::string_view::npos)
        label = topicOf(cell.substr(0, cell.find(':')));
      if (!code.empty() && !namesNeither(label) && label != Topic::cohort) return code;
    }
  }
  return {};
}

/// Several columns may tell this roster's rows apart, but the first is the likeliest to hold the same ids as
/// the next roster.
Columns guessStudent(const Survey& survey) {
  Columns found = survey.where([&](std::size_t column) {
    const auto& [topic, shape, values] = survey[column];
    return isIdentifier(shape) && (topic == Topic::unknown || topic == Topic::anyId) &&
           !survey.isSerial(column) &&
           !survey[column].mostly([](std::string_view cell) { return cell.size() <= 2; }) &&
           10 * survey.values({column}).distinct >= 9 * survey.values({column}).filled;
  });
  if (found.empty())
    found = survey.where([&](std::size_t column) { return survey[column].topic == Topic::email; });
  return found.empty() ? found : Columns{found.front()};
}

/// Whether the rows name their courses themselves, or name a student several times.
bool holdsSeveralCourses(const Survey& survey, const Columns& student, bool hasCode) {
  const std::vector<Columns> exams = likeliestExams(survey);
  if (!exams.empty() && (!hasCode || exams[0].size() > 1 || survey[exams[0][0]].shape == Shape::code ||
                         survey.settings.names("exam")))
    return true;
  const Columns codes = survey.where([&](std::size_t column) {
    return column != student[0] && survey[column].shape == Shape::code &&
           survey[column].topic == Topic::unknown;
  });
  return (!hasCode && !codes.empty()) ||
         10 * survey.values(student).distinct < 8 * survey.values(student).filled;
}

}  // namespace

std::optional<LayoutReading> readRoster(const Survey& survey) {
  const std::string& name = survey.settings.name;
  const bool told = !survey.settings.layout.empty();
  std::string course(codeIn(name));
  if (course.empty()) course = codeAboveHeadings(survey.records);
  if (name.empty() && course.empty() && !told) return {};
  std::vector<Columns> students = likeliestStudents(survey);
  if (students.empty() && (told || !name.empty())) students = {guessStudent(survey)};
  if (students.empty() || students[0].empty() ||
      (!told && holdsSeveralCourses(survey, students[0], !course.empty())))
    return {};
  Records records = survey.records;
  records.widen(survey.width());
  return LayoutReading{records,
                       Side::of(settle(survey, students, "student")),
                       {Side::Source::fixed, {}, 0, course.empty() ? tidy(name) : course},
                       course.empty() ? 2 : 1};
}

}  // namespace finals::layouts
