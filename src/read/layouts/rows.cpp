#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "read/layouts/reading.hpp"
#include "read/match/key_claims.hpp"
#include "read/match/match.hpp"

namespace finals::layouts {
namespace {

// Scores for columns that only their behaviour makes the student or the exam. All lie below those for
// headings.
constexpr double kGuessedId = 20;
constexpr double kGuessedNameInParts = 13;
constexpr double kGuessedName = 12;
/// Taken off what several students share: a programme, or a name.
constexpr double kSharedByStudents = 16;
constexpr double kGuessedCode = 12;
constexpr double kGuessedNumber = 6;
/// "Code" beside a student.
constexpr double kBareCode = 50;
/// Taken off an exam of which each student has one: "Course" is also a programme, and "Curso" the year of
/// study.
constexpr double kOneForEachStudent = 100;
constexpr double kRuledOut = std::numeric_limits<double>::infinity();

/// Fewer rows show nothing of how a column behaves.
constexpr std::size_t kFewestRows = 6;
constexpr std::size_t kMostMeanRows = 20;

/// Marks and credits behave much like ids, but are short.
bool isShort(const Survey& survey, std::size_t column) {
  return survey.width() > 2 && survey[column].mostly([](std::string_view cell) { return cell.size() <= 2; });
}

/// Adds the columns in which a value stands a few times.
void guessStudents(const Survey& survey, Claims& claims) {
  Claims guesses;
  Columns names;
  const auto add = [&](const Columns& columns, double score) {
    const Survey::Values& values = survey.values(columns);
    if (values.distinct >= 3 && values.distinct < values.filled &&
        values.filled <= kMostMeanRows * values.distinct)
      guesses.push_back({columns, score, Basis::values});
  };
  for (const std::size_t column : survey.candidates()) {
    const auto& [topic, shape, values] = survey[column];
    const bool isPerson = topic == Topic::name || topic == Topic::email || topic == Topic::cohort;
    const bool mayBeId =
        isVague(topic) &&
        (topic == Topic::unknown ? isIdentifier(shape) && !isShort(survey, column) : shape != Shape::other);
    if (isPerson || mayBeId) add({column}, isIdentifier(shape) ? kGuessedId : kGuessedName);
    if (topic == Topic::name && !isIdentifier(shape)) names.push_back(column);
  }
  if (names.size() == 2 && !survey.determines({names[0]}, {names[1]})) add(names, kGuessedNameInParts);
  for (Claim guess : guesses) {
    const auto isFiner = [&](const Columns& other) {
      return survey.describes(guess.columns, other) && !survey.determines(guess.columns, other);
    };
    const bool isShared = std::ranges::any_of(survey.candidates(),
                                              [&](std::size_t other) {
                                                return isIdentifier(survey[other].shape) &&
                                                       !namesCourses(survey[other].topic) && isFiner({other});
                                              }) ||
                          std::ranges::any_of(guesses, isFiner, &Claim::columns);
    guess.score -= isShared ? kSharedByStudents : 0;
    addClaim(claims, guess);
  }
}

void guessExams(const Survey& survey, bool knowsStudent, Claims& claims) {
  const bool isTold = !claims.empty();
  for (const std::size_t column : survey.candidates()) {
    const auto& [topic, shape, values] = survey[column];
    if (!isVague(topic) || !isIdentifier(shape)) continue;
    if (topic == Topic::anyCode && knowsStudent && !isTold) {
      addExamClaim(survey, claims, {{column}, kBareCode, Basis::words});
    } else if (shape == Shape::code || topic == Topic::anyCode) {
      addExamClaim(survey, claims, {{column}, kGuessedCode, Basis::values});
    } else if (!isTold && !isShort(survey, column)) {
      addExamClaim(survey, claims, {{column}, kGuessedNumber, Basis::values});
    }
  }
}

/// A student has hardly ever two rows for one exam, and neither of the two settles the other.
bool behavesAsStudent(const Survey& survey, const Columns& student, const Columns& exam) {
  const Survey::Values& students = survey.values(student);
  const Survey::Values& exams = survey.values(exam);
  if (10 * students.filled < 9 * exams.filled || survey.determines(exam, student) ||
      survey.determines(student, exam))
    return false;
  std::vector<std::pair<int, int>> pairs;
  for (std::size_t row = 0; row < students.numbers.size(); ++row)
    pairs.emplace_back(students.numbers[row], exams.numbers[row]);
  std::ranges::sort(pairs);
  return 10 * static_cast<std::size_t>(std::unique(pairs.begin(), pairs.end()) - pairs.begin()) >=
         9 * pairs.size();
}

double objectionTo(const Survey& survey, const Claim& student, const Claim& exam) {
  const bool guessesStudent = student.basis == Basis::values;
  const bool guessesExam = exam.basis == Basis::values;
  if (guessesStudent && !behavesAsStudent(survey, student.columns, exam.columns)) return kRuledOut;
  if (exam.basis == Basis::setting) return 0;
  // Letters that are the same in all of a student's rows are their programme, and no subject.
  const Columns subject{exam.columns.front()};
  if (exam.columns.size() > 1 && exam.basis < Basis::heading && survey.describes(subject, student.columns) &&
      survey.values(subject).distinct > 1)
    return kRuledOut;
  if (survey.describes(exam.columns, student.columns)) return guessesExam ? kRuledOut : kOneForEachStudent;
  if (!guessesExam) return 0;
  const Survey::Values& values = survey.values(exam.columns);
  if (survey.rows.size() < kFewestRows || values.distinct == values.filled || values.distinct < 2)
    return kRuledOut;
  const LayoutReading reading{survey.records, Side::of(student.columns), Side::of(exam.columns)};
  return guessesStudent && orientationOf(reading, survey.rows) <= 0 ? kRuledOut : 0;
}

/// In a list of courses, "Students" is how many each has.
void requireIds(const Survey& survey, const Claim& student, const Columns& exam) {
  const Survey::Column& column = survey[student.columns[0]];
  if (student.basis != Basis::words || column.topic != Topic::student || column.shape != Shape::number ||
      survey.rows.size() <= 2 ||
      !column.mostly([](std::string_view cell) { return cell.size() <= 3 && cell.front() != '0'; }) ||
      !survey.isKey(exam))
    return;
  throw InputError("no_enrollments", survey.records.headerOrigin(),
                   fmt::format("each course has one row, and {} seems to be its number of students. {}",
                               survey.records.heading(student.columns), survey.description()),
                   "Give the table that says who takes which course. If these are ids, name the column in "
                   "data.student_column");
}

}  // namespace

std::optional<LayoutReading> readRows(const Survey& survey) {
  Claims students = studentClaims(survey);
  Claims exams = examClaims(survey);
  // An "ID" that no two rows share may be that of the row.
  if (students.size() == 1 && students[0].basis != Basis::setting &&
      survey[students[0].columns[0]].topic == Topic::anyId && survey.isKey(students[0].columns))
    students[0].score = 1;
  const bool knowsStudent = !students.empty();
  if (survey.rows.size() >= kFewestRows && (!knowsStudent || students[0].score < kGuessedName))
    guessStudents(survey, students);
  if (!survey.settings.names("exam")) guessExams(survey, knowsStudent, exams);

  std::map<std::pair<Columns, Columns>, double> objections;
  const Match match({{"student", students, true}, {"exam", exams, true}},
                    [&](const Claim& student, const Claim& exam) {
                      const auto [known, isNew] = objections.try_emplace({student.columns, exam.columns});
                      return isNew ? known->second = objectionTo(survey, student, exam) : known->second;
                    });
  const Claim* student = match.find("student");
  const Claim* exam = match.find("exam");
  if (student == nullptr || exam == nullptr) throw missingColumn(survey, knowsStudent ? "exam" : "student");
  LayoutReading reading{survey.records,
                        Side::of(settle(survey, match.contenders("student", kSafeLead), "student")),
                        Side::of(settle(survey, match.contenders("exam", kSafeLead), "exam"))};
  reading.guesses = (knowsStudent ? 0 : 1) + (exam->basis == Basis::values ? 1 : 0);
  requireIds(survey, *student, exam->columns);
  return reading;
}

}  // namespace finals::layouts
