#include <fmt/core.h>

#include <algorithm>

#include "read/layouts/layouts.hpp"
#include "read/match/key_claims.hpp"
#include "read/match/match.hpp"

namespace finals::layouts {
namespace {

struct Key {
  Columns columns;
  /// Whether its heading makes it the student (1) or the exam (-1).
  int isStudent = 0;
};

std::optional<Key> keyByHeading(const Survey& survey, const Columns& taken, Topic topicOfMany) {
  const bool examsNamed = survey.settings.names("exam");
  const bool studentNamed = survey.settings.names("student");
  const std::vector<Columns> students = likeliestStudents(survey, taken);
  const std::vector<Columns> exams = likeliestExams(survey, taken);
  if (studentNamed && !students.empty()) return Key{students.front(), 1};
  if (examsNamed && !exams.empty()) return Key{exams.front(), -1};
  const bool justId = !students.empty() && survey[students[0][0]].topic == Topic::anyId;
  if (!students.empty() && !namesStudents(topicOfMany) &&
      (!justId || exams.empty() || namesCourses(topicOfMany) || !survey.isKey(exams[0])))
    return Key{settle(survey, students, "student"), justId ? 0 : 1};
  if (!exams.empty() && !namesCourses(topicOfMany) && (namesStudents(topicOfMany) || survey.isKey(exams[0])))
    return Key{
        settle(survey, exams, "exam"),
        survey[exams[0][0]].topic == Topic::anyCode || survey[exams[0][0]].topic == Topic::section ? 0 : -1};
  return {};
}

std::optional<Key> keyByValues(const Survey& survey, const Columns& taken) {
  Columns keys = survey.where([&](std::size_t column) {
    return !isAmong(column, taken) && !namesNeither(survey[column].topic) && survey.isKey({column});
  });
  const auto rank = [&](std::size_t column) {
    const Shape shape = survey[column].shape;
    return survey.isSerial(column) ? 3 : shape == Shape::code ? 0 : isIdentifier(shape) ? 1 : 2;
  };
  // Two people may have one name.
  std::erase_if(keys, [&](std::size_t column) {
    return rank(column) == 2 && survey[column].topic != Topic::cohort &&
           survey.values({column}).distinct < survey.values({column}).filled;
  });
  if (keys.empty()) return {};
  const std::size_t key =
      *std::min_element(keys.begin(), keys.end(), [&](auto a, auto b) { return rank(a) < rank(b); });
  return Key{{key}, namesStudents(survey[key].topic) ? 1 : 0};
}

}  // namespace

LayoutReading readKeyed(const Survey& survey, std::string_view layout, Side many, Topic topicOfMany) {
  const Columns taken = many.columns();
  const Columns namedStudents = namedColumns(survey.records, survey.settings, "student");
  const Columns namedExams = namedColumns(survey.records, survey.settings, "exam");
  if (!namedStudents.empty()) topicOfMany = overlaps(namedStudents, taken) ? Topic::student : Topic::course;
  if (!namedExams.empty()) topicOfMany = overlaps(namedExams, taken) ? Topic::course : Topic::student;
  std::optional<Key> key = keyByHeading(survey, taken, topicOfMany);
  if (!key) key = keyByValues(survey, taken);
  LayoutReading reading{survey.records, key ? Side::of(key->columns) : Side{Side::Source::rowNumber},
                        std::move(many)};
  reading.records.widen(survey.width());
  int isStudent = namesStudents(topicOfMany) ? -1 : namesCourses(topicOfMany) ? 1 : key ? key->isStudent : 0;
  if (isStudent == 0) {
    reading.guesses = 1;
    isStudent = orientationOf(reading, survey.rows);
  }
  if (isStudent == 0 && key && survey[key->columns[0]].topic == Topic::anyId) isStudent = 1;
  // Nobody keeps a matrix whose courses have no names.
  if (isStudent == 0 && !key && (!survey.settings.layout.empty() || layout == "ticks")) isStudent = 1;
  if (!key) {
    // Rows that share a value under an unknown heading may be one student's.
    const Columns repeated = survey.where([&](std::size_t column) {
      const Survey::Values& values = isAmong(column, taken) ? Survey::Values() : survey.values({column});
      return isIdentifier(survey[column].shape) &&
             (survey[column].topic == Topic::unknown || survey[column].topic == Topic::anyId) &&
             3 * values.distinct > survey.rows.size() && values.distinct > 4;
    });
    if (isStudent < 0) throw missingColumn(survey, "exam");
    if (!repeated.empty()) throw missingColumn(survey, "student");
  }
  if (isStudent == 0) {
    throw InputError(
        "ambiguous_layout", survey.records.headerOrigin(),
        fmt::format("the table has {}, and it is not plain whether a row is a student or a course. {}",
                    describeLayout(layout), survey.description()),
        key ? "Name the column that tells the rows apart: in data.student_column if they are students, and "
              "in data.exam_columns if they are courses"
            : fmt::format("If each row is a student, set data.layout to \"{}\". Otherwise use a row for each "
                          "student in each course",
                          layout));
  }
  if (isStudent < 0) std::swap(reading.students, reading.exams);
  if (layout != "ticks") fillKeys(survey, reading);
  return reading;
}

}  // namespace finals::layouts
