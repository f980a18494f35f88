#include "read/layouts/column_choice.hpp"

#include <fmt/format.h>

#include "read/match/columns.hpp"
#include "read/text/text.hpp"

namespace finals::layouts {
namespace {

/// Fewer rows show nothing of how a column behaves.
constexpr std::size_t kFewestRows = 6;
/// Each candidate costs a pass over all the rows.
constexpr std::size_t kMostCandidates = 24;
constexpr std::size_t kMostMeanRows = 20;

bool isNameless(Topic topic) {
  return topic == Topic::unknown || topic == Topic::anyId || topic == Topic::anyCode;
}

/// Removes those that fail, unless all do.
template <typename Test>
void prefer(std::vector<Columns>& choices, Test test) {
  if (std::any_of(choices.begin(), choices.end(), test)) std::erase_if(choices, std::not_fn(test));
}

void append(std::vector<Columns>& choices, const std::vector<Columns>& more) {
  for (const Columns& one : more) {
    const auto holds = [&](const Columns& choice) { return isAmong(one.back(), choice); };
    if (std::none_of(choices.begin(), choices.end(), holds)) choices.push_back(one);
  }
}

}  // namespace

template <typename Test>
std::vector<Columns> ColumnChoice::each(Test test) const {
  std::vector<Columns> found;
  for (std::size_t column = 0;
       column < survey_.width() && column < 20 * kMostCandidates && found.size() < kMostCandidates;
       ++column) {
    if (survey_[column].shape != Shape::empty && !isAmong(column, taken_) && test(column, survey_[column]))
      found.push_back({column});
  }
  return found;
}

std::vector<Columns> ColumnChoice::untaken(std::vector<Columns> choices) const {
  std::erase_if(choices, [&](const Columns& choice) { return isAmong(choice.back(), taken_); });
  return choices;
}

bool ColumnChoice::isTitle(const Columns& columns) const {
  return columns.size() == 1 && survey_[columns[0]].shape == Shape::words;
}

bool ColumnChoice::holdsBareNumbers(std::size_t column) const {
  return survey_[column].mostly([](std::string_view cell) { return cell.size() >= 3 && isBareNumber(cell); },
                                0.7);
}

std::vector<Columns> ColumnChoice::studentsByHeading() const {
  std::vector<Columns> choices = untaken(studentColumns(survey_.records, survey_.settings));
  if (survey_.settings.table.find("student_column") != nullptr) return choices;
  const auto isVague = [&](const Columns& choice) {
    return survey_[choice[0]].topic == Topic::anyId || isTitle(choice);
  };
  if (!std::all_of(choices.begin(), choices.end(), isVague)) return choices;
  append(choices, each([](std::size_t, const auto& column) {
           return column.topic == Topic::studentId && column.shape != Shape::other;
         }));
  if (choices.empty() || (choices.size() == 1 && survey_[choices[0][0]].topic == Topic::anyId)) {
    append(choices, each([&](std::size_t, const auto& column) {
             // "Students" may also be their number.
             return column.topic == Topic::student && (choices.empty() || isIdentifier(column.shape)) &&
                    (choices.empty() || !column.mostly(isBareNumber) || column.shape != Shape::number);
           }));
  }
  if (choices.empty()) return choices;
  // Beside "Learner", an "ID" with codes is the course's.
  if (choices.size() == 2 && survey_[choices[0][0]].topic == Topic::anyId &&
      survey_[choices[0][0]].shape == Shape::code && survey_[choices[1][0]].shape != Shape::code &&
      isIdentifier(survey_[choices[1][0]].shape) && examColumns(survey_.records, survey_.settings).empty() &&
      !survey_.determines(choices[0], choices[1]))
    return {choices[1]};
  // Two students may have one name, which an id under any heading shows.
  if (std::all_of(choices.begin(), choices.end(), [&](const Columns& choice) { return isTitle(choice); })) {
    const Columns name = choices[0];
    const Columns exam = examColumnsElsewhere(survey_.records, survey_.settings);
    append(
        choices, each([&](std::size_t index, const auto& column) {
          return ((isNameless(column.topic) && isIdentifier(column.shape)) || column.topic == Topic::email) &&
                 !isAmong(index, exam) && survey_.describes(name, {index}) &&
                 !survey_.determines(name, {index}) &&
                 10 * survey_.values({index}).filled >= 9 * survey_.values(name).filled;
        }));
  }
  return choices;
}

std::vector<Columns> ColumnChoice::unnamedCodes(const Columns& student) const {
  return each([&](std::size_t index, const auto& column) {
    const bool code =
        column.shape == Shape::code || (column.topic == Topic::anyCode && isIdentifier(column.shape));
    return code && isNameless(column.topic) && !isAmong(index, student) &&
           (student.empty() || !survey_.describes({index}, student));
  });
}

std::vector<Columns> ColumnChoice::examsByHeading(const Columns& student) const {
  if (survey_.settings.table.find("exam_columns") != nullptr)
    return untaken(examColumns(survey_.records, survey_.settings));
  std::vector<Columns> choices = untaken(courseColumns(survey_.records));
  std::vector<Columns> lastResorts = untaken(examColumns(survey_.records, survey_.settings));
  const bool programme = choices.size() == 1 && !student.empty() &&
                         !each([&](std::size_t index, const auto& column) {
                            return (column.topic == Topic::course || column.topic == Topic::courseCode) &&
                                   !isAmong(index, choices[0]);
                          }).empty() &&
                         survey_.describes(choices[0], student);
  // "Course" is also a programme of study, and then another column has the codes.
  if (choices.size() == 1 && !student.empty() && !programme) {
    if (std::vector<Columns> codes = unnamedCodes(student);
        !codes.empty() && survey_.describes(choices[0], student))
      return codes;
  }
  if (!programme &&
      !std::all_of(choices.begin(), choices.end(), [&](const Columns& choice) { return isTitle(choice); }))
    return choices;
  // "Course ID" is a number of the system's own, where "Course Section" has the code.
  const bool workday =
      choices.empty() && !lastResorts.empty() && isSectionListing(survey_.records, lastResorts[0]);
  if (workday) return lastResorts;
  // "Curso" and "Курс" are also the year of study.
  const auto isYear = [&](std::size_t index) {
    return !student.empty() &&
           survey_[index].mostly([](std::string_view cell) { return cell.size() == 1; }) &&
           survey_.describes({index}, student);
  };
  append(choices, each([&](std::size_t index, const auto& column) {
           const bool coded = column.topic == Topic::courseCode ||
                              (column.topic == Topic::course && isIdentifier(column.shape)) ||
                              (column.topic == Topic::title && column.shape == Shape::code);
           return coded && !isAmong(index, student) && !isYear(index);
         }));
  if (choices.empty()) {
    choices = each([&](std::size_t index, const auto& column) {
      return (column.topic == Topic::course || column.topic == Topic::title) && !isAmong(index, student) &&
             !isYear(index);
    });
    const std::vector<Columns> sections = each([](std::size_t, const auto& column) {
      return column.topic == Topic::section && column.shape == Shape::code;
    });
    if (choices.empty() || (!sections.empty() && isTitle(choices[0]))) choices = sections;
  }
  // Titles, subjects alone and section numbers serve only where no column has a code.
  const auto isCode = [&](const Columns& choice) {
    return choice.size() > 1 || isIdentifier(survey_[choice[0]].shape);
  };
  if (std::any_of(choices.begin(), choices.end(), isCode)) return choices;
  if (choices.empty()) choices = lastResorts;
  if (choices.empty())
    choices = each([](std::size_t, const auto& column) {
      return column.topic == Topic::section && column.shape == Shape::number &&
             column.mostly([](std::string_view cell) { return cell.size() >= 4; });
    });
  std::vector<Columns> codes = unnamedCodes(student);
  if (choices.empty()) {
    std::erase_if(codes, [&](const Columns& code) { return survey_[code[0]].topic != Topic::anyCode; });
    return student.empty() ? std::vector<Columns>() : codes;
  }
  const Columns& found = choices.front();
  if (survey_[found[0]].topic == Topic::section) {
    // A course has several sections. So has a room, but a student's sections are of different courses.
    std::erase_if(codes, [&](const Columns& code) { return !survey_.determines(found, code); });
    return codes.empty() ? choices : codes;
  }
  if (survey_[found[0]].shape == Shape::capitals) {
    std::vector<Columns> numbers = each([&](std::size_t index, const auto& column) {
      return isNameless(column.topic) && holdsBareNumbers(index) && !isAmong(index, student) &&
             (student.empty() || !survey_.describes({index}, student));
    });
    if (codes.empty() && !numbers.empty()) return numbers;
  }
  // Several courses may have one title, but no course has several.
  if (codes.empty())
    codes = each([&](std::size_t index, const auto& column) {
      return isNameless(column.topic) && isIdentifier(column.shape) && !isAmong(index, student) &&
             isTitle(found) && survey_.describes(found, {index});
    });
  std::erase_if(codes, [&](const Columns& code) {
    return survey_[code[0]].topic != Topic::anyCode && !survey_.determines(code, found);
  });
  append(choices, codes);
  return choices;
}

std::vector<Columns> ColumnChoice::studentsByValues(const Columns& exam) const {
  if (survey_.rows.size() < kFewestRows) return {};
  const Survey::Values& exams = survey_.values(exam);
  std::vector<Columns> choices = each([&](std::size_t index, const auto& column) {
    const bool person =
        column.topic == Topic::name || column.topic == Topic::email || column.topic == Topic::cohort;
    if (isAmong(index, exam) || !(person || (isNameless(column.topic) && column.shape != Shape::other)))
      return false;
    const Survey::Values& values = survey_.values({index});
    if (values.distinct == values.filled || values.distinct < 3 || 10 * values.filled < 9 * exams.filled ||
        survey_.determines(exam, {index}) || survey_.determines({index}, exam))
      return false;
    // A student has few rows, and hardly ever two for one exam.
    std::vector<std::pair<int, int>> pairs;
    for (std::size_t row = 0; row < values.numbers.size(); ++row)
      pairs.emplace_back(values.numbers[row], exams.numbers[row]);
    std::sort(pairs.begin(), pairs.end());
    const auto distinct = static_cast<std::size_t>(std::unique(pairs.begin(), pairs.end()) - pairs.begin());
    return 10 * distinct >= 9 * pairs.size() && values.filled <= kMostMeanRows * values.distinct;
  });
  // Marks and credits behave much alike, but are short.
  std::erase_if(choices, [&](const Columns& choice) {
    const auto& column = survey_[choice[0]];
    const bool isShort =
        survey_.width() > 2 && column.mostly([](std::string_view cell) { return cell.size() <= 2; });
    return column.topic == Topic::unknown && (isShort || !isIdentifier(column.shape));
  });
  // What several students share is no student: a programme, or a name.
  const std::vector<Columns> all = choices;
  std::erase_if(choices, [&](const Columns& choice) {
    return std::any_of(all.begin(), all.end(), [&](const Columns& other) {
      return survey_.determines(other, choice) && !survey_.determines(choice, other);
    });
  });
  std::erase_if(choices, [&](const Columns& choice) {
    return !isIdentifier(survey_[choice[0]].shape) &&
           !each([&](std::size_t other, const auto& column) {
              return isIdentifier(column.shape) && !isAmong(other, exam) &&
                     survey_.describes(choice, {other}) && !survey_.determines(choice, {other});
            }).empty();
  });
  std::stable_partition(choices.begin(), choices.end(),
                        [&](const Columns& choice) { return isIdentifier(survey_[choice[0]].shape); });
  return choices;
}

std::vector<Columns> ColumnChoice::examsByValues(const Columns& student) const {
  if (survey_.rows.size() < kFewestRows) return {};
  std::vector<Columns> choices = unnamedCodes(student);
  if (choices.empty()) {
    choices = each([&](std::size_t index, const auto& column) {
      return isNameless(column.topic) && isIdentifier(column.shape) && !isAmong(index, student) &&
             (survey_.width() == 2 ||
              column.mostly([](std::string_view cell) { return cell.size() >= 3; })) &&
             (student.empty() || !survey_.describes({index}, student));
    });
  }
  std::erase_if(choices, [&](const Columns& choice) {
    return survey_.values(choice).distinct == survey_.values(choice).filled ||
           survey_.values(choice).distinct < 2;
  });
  return choices;
}

bool ColumnChoice::agree(const std::vector<Columns>& choices) const {
  return std::all_of(choices.begin() + 1, choices.end(), [&](const Columns& other) {
    const bool shortened =
        isSectionListing(survey_.records, choices[0]) || isSectionListing(survey_.records, other);
    if (!shortened)
      return survey_.determines(choices[0], other) && survey_.determines(other, choices[0]) &&
             survey_.values(other).filled + 3 + survey_.rows.size() / 20 >= survey_.values(choices[0]).filled;
    return tellSameRowsApart(survey_.records, survey_.rows, choices[0], other, survey_.settings);
  });
}

Columns ColumnChoice::settle(const std::vector<Columns>& choices, const std::string& key,
                             std::string_view what) const {
  const Records& records = survey_.records;
  for (const Columns& other : choices) {
    if (other == choices.front() || agree({choices.front(), other})) continue;
    InputError::Question question{"data." + key, {}, key == "exam_columns"};
    for (const Columns& choice : choices) {
      for (const std::size_t column : choice) question.choices.push_back(records.label(column));
    }
    const bool sameHeading = records.heading(choices.front()) == records.heading(other);
    throw InputError(records.headerOrigin(),
                     fmt::format("both {} and {} could be {}", records.heading(choices.front()),
                                 records.heading(other), what),
                     sameHeading
                         ? "Rename or remove one of them"
                         : "Choose one: " + howToSet(question.key,
                                                     columnsSetting(records, choices.front(), question.many)),
                     question);
  }
  return choices.front();
}

Columns ColumnChoice::settleStudent(std::vector<Columns> choices) const {
  if (choices.size() > 1)
    prefer(choices, [&](const Columns& choice) { return survey_[choice[0]].shape != Shape::empty; });
  // The "ID" of a row is not that of a student.
  if (choices.size() > 1)
    prefer(choices, [&](const Columns& choice) {
      return survey_[choice[0]].topic != Topic::anyId ||
             survey_.values(choice).distinct < survey_.values(choice).filled;
    });
  if (!agree(choices)) prefer(choices, [&](const Columns& choice) { return !isTitle(choice); });
  return settle(choices, "student_column", "the student");
}

Columns ColumnChoice::settleExam(std::vector<Columns> choices, const Columns& student) const {
  if (survey_.settings.table.find("exam_columns") != nullptr) return choices.front();
  for (Columns& choice : choices) choice = withSubject(choice, student);
  const std::vector<Columns> usual = courseColumns(survey_.records);
  // A title under a student system's own heading names the exam, as long as it merges nothing.
  const bool usualTitle = !usual.empty() && usual.front() == choices.front() &&
                          !studentColumns(survey_.records, survey_.settings).empty();
  if (usualTitle && agree(choices)) return choices.front();
  if (!student.empty() && choices.size() > 1)
    prefer(choices, [&](const Columns& choice) { return !survey_.describes(choice, student); });
  const Columns exam = survey_.records.named("exam");
  prefer(choices, [&](const Columns& choice) {
    return choice.size() > 1 || isIdentifier(survey_[choice[0]].shape) ||
           (choice == exam && choices.size() > 1 && !survey_.determines(choices.back(), choice));
  });
  std::stable_partition(choices.begin(), choices.end(), [&](const Columns& choice) {
    return choice.size() > 1 || survey_[choice[0]].shape == Shape::code;
  });
  return settle(choices, "exam_columns", "the exam");
}

/// A number such as 101 may be that of several subjects.
Columns ColumnChoice::withSubject(const Columns& exam, const Columns& student) const {
  if (exam.size() > 1 || !(holdsBareNumbers(exam[0]) || survey_[exam[0]].mostly(isBareNumber))) return exam;
  std::vector<Columns> subjects = each([&](std::size_t index, const auto& column) {
    const bool named = column.topic == Topic::course || column.topic == Topic::courseCode ||
                       column.topic == Topic::department;
    if (index == exam[0] || isAmong(index, student) ||
        !(column.shape == Shape::capitals || (named && column.shape == Shape::words)))
      return false;
    return (named || isNameless(column.topic)) &&
           (student.empty() || !survey_.describes({index}, student) || survey_.values({index}).distinct == 1);
  });
  const bool usual = !examColumns(survey_.records, survey_.settings).empty();
  std::erase_if(subjects, [&](const Columns& subject) {
    const bool beside = subject[0] + 1 == exam[0] || namesCourses(survey_[subject[0]].topic);
    return survey_.determines(exam, subject) && (usual || !beside || isTitle(subject));
  });
  if (subjects.empty()) return exam;
  prefer(subjects, [&](const Columns& subject) { return !isTitle(subject); });
  prefer(subjects, [&](const Columns& subject) { return namesCourses(survey_[subject[0]].topic); });
  prefer(subjects, [&](const Columns& subject) { return subject[0] + 1 == exam[0]; });
  for (Columns& subject : subjects) subject.push_back(exam[0]);
  if (subjects[0][0] + 1 != exam[0] && survey_[subjects[0][0]].topic == Topic::unknown)
    subjects.push_back(exam);
  return settle(subjects, "exam_columns", "the exam");
}

InputError lacksColumn(const Survey& survey, bool student) {
  const std::string key = student ? "student_column" : "exam_columns";
  const Setting* given = survey.settings.table.find(key);
  std::vector<std::string> labels;
  for (std::size_t column = 0; column < survey.width(); ++column)
    labels.push_back(survey.records.label(column));
  return {
      survey.records.headerOrigin(),
      fmt::format("there is no column {}. {}",
                  given != nullptr ? listInQuotes(given->texts())
                  : student        ? "for the student"
                                   : "for the exam",
                  survey.description()),
      fmt::format(
          R"(A row for each student in each course always works. Head its columns "student" and "exam", or name them: {})",
          howToSet("data." + key, student ? "\"HEADING\"" : "[\"HEADING\"]")),
      {"data." + key, labels, !student}};
}

std::string columnsSetting(const Records& records, const Columns& columns, bool list) {
  std::vector<std::string> labels;
  for (const std::size_t column : columns) labels.push_back(records.label(column));
  return list ? tomlList(labels) : tomlString(labels.front());
}

}  // namespace finals::layouts
