#include "read/layouts/plan.hpp"

#include <fmt/core.h>

#include "read/layouts/column_choice.hpp"
#include "read/text/text.hpp"

namespace finals::layouts {
namespace {

/// Where neither column has a heading that tells: the one pair that behaves as students and exams do.
std::pair<Columns, Columns> guessBoth(const Survey& survey, const ColumnChoice& choice) {
  const Columns identifiers = survey.where([&](std::size_t column) {
    const Topic topic = survey[column].topic;
    return column < 40 && isIdentifier(survey[column].shape) &&
           (topic == Topic::unknown || topic == Topic::anyId || topic == Topic::anyCode);
  });
  std::vector<Columns> students;
  std::vector<Columns> exams;
  for (const std::size_t column : identifiers) {
    if ((survey.width() > 2 &&
         survey[column].mostly([](std::string_view cell) { return cell.size() <= 2; })) ||
        survey.isKey({column}))
      continue;
    for (const Columns& student : choice.studentsByValues({column})) {
      const Plan plan{Layout::rows, survey.records, Side::of(student), Side::of({column})};
      if (survey.describes({column}, student) || orientationOf(plan, survey.rows) <= 0) continue;
      if (std::find(students.begin(), students.end(), student) == students.end()) students.push_back(student);
      exams.push_back({column});
    }
  }
  if (students.empty()) throw lacksColumn(survey, true);
  const Columns student = choice.settleStudent(students);
  exams = choice.examsByValues(student);
  if (exams.empty()) throw lacksColumn(survey, false);
  return {student, choice.settleExam(exams, student)};
}

/// A first and a last name, where the table has no id. Empty for any other table.
Columns nameInParts(const Survey& survey, const std::vector<Columns>& students, const Columns& exam) {
  if (!students.empty() && survey[students[0][0]].topic != Topic::name) return {};
  const Columns parts = survey.where([&](std::size_t column) {
    return survey[column].topic == Topic::name && !isIdentifier(survey[column].shape) &&
           !isAmong(column, exam) && !survey.determines(exam, {column});
  });
  return parts.size() == 2 && !survey.isKey(parts) && !survey.determines({parts[0]}, {parts[1]}) ? parts
                                                                                                 : Columns();
}

/// In a list of courses, "Students" is how many each has.
bool countsStudents(const Survey& survey, const Columns& student, const Columns& exam) {
  const Survey::Column& column = survey[student[0]];
  return column.topic == Topic::student && column.shape == Shape::number && survey.rows.size() > 2 &&
         column.mostly([](std::string_view cell) { return cell.size() <= 3 && cell.front() != '0'; }) &&
         studentColumns(survey.records, survey.settings).empty() && survey.isKey(exam);
}

/// A row for each student in each course.
Plan planRows(const Survey& survey) {
  const ColumnChoice choice(survey);
  Plan plan{Layout::rows, survey.records};
  std::vector<Columns> students = choice.studentsByHeading();
  Columns student = students.empty() ? Columns() : choice.settleStudent(students);
  std::vector<Columns> exams = choice.examsByHeading(student);
  Columns exam;
  plan.guesses = (students.empty() ? 1 : 0) + (exams.empty() ? 1 : 0);
  if (plan.guesses == 2) {
    std::tie(student, exam) = guessBoth(survey, choice);
  } else {
    if (exams.empty()) exams = choice.examsByValues(student);
    if (exams.empty()) throw lacksColumn(survey, false);
    const bool rowIds = !student.empty() && survey[student[0]].topic == Topic::anyId &&
                        survey.settings.table.find("student_column") == nullptr && survey.isKey(student);
    if (student.empty() || rowIds) {
      students = choice.studentsByValues(exams.front());
      if (Columns parts = nameInParts(survey, students, exams.front()); !parts.empty())
        students = {std::move(parts)};
      if (students.empty() && !rowIds) throw lacksColumn(survey, true);
      if (!students.empty()) student = choice.settleStudent(students);
      if (plan.guesses == 1) exams = choice.examsByHeading(student);
      if (exams.empty()) exams = choice.examsByValues(student);
      if (exams.empty()) throw lacksColumn(survey, false);
    }
    exam = choice.settleExam(exams, student);
  }
  if (countsStudents(survey, student, exam)) {
    throw InputError(survey.records.headerOrigin(),
                     fmt::format("each course has one row, and {} seems to be its number of students. {}",
                                 survey.records.heading(student), survey.description()),
                     "Give the table that says who takes which course. If these are ids, name the column in "
                     "data.student_column");
  }
  plan.students = Side::of(student);
  plan.exams = Side::of(exam);
  return plan;
}

/// The columns that might be filled on the first row of a block only.
std::vector<Columns> blockKeys(const Survey& survey) {
  const ColumnChoice choice(survey);
  std::vector<Columns> keys = choice.studentsByHeading();
  const std::vector<Columns> exams = choice.examsByHeading({});
  const bool bothFound = !keys.empty() && !exams.empty();
  keys.insert(keys.end(), exams.begin(), exams.end());
  for (const std::size_t column : survey.where(
           [&](std::size_t one) { return !bothFound && one < 40 && !namesNeither(survey[one].topic); })) {
    if (isIdentifier(survey[column].shape)) keys.push_back({column});
  }
  return keys;
}

std::optional<Plan> planBlocks(const Survey& survey, bool told) {
  std::optional<Plan> filled = fillBlocks(survey, blockKeys(survey), told);
  if (!filled) return {};
  const Survey whole(filled->records, survey.settings);
  Plan plan = planRows(whole);
  // Only a spare column may have been filled.
  const Columns used{plan.students.columns().back(), plan.exams.columns().front(),
                     plan.exams.columns().back()};
  const auto wasEmpty = [&](std::size_t column) {
    return survey.values({column}).filled < survey.rows.size();
  };
  if (std::none_of(used.begin(), used.end(), wasEmpty)) return {};
  std::tie(plan.layout, plan.reshaped, plan.skipped) =
      std::tie(filled->layout, filled->reshaped, filled->skipped);
  return plan;
}

/// Rows of ids side by side may lack their course because a line above them names it.
std::optional<Plan> planAcrossOrCaptions(const Survey& survey) {
  try {
    return planAcross(survey);
  } catch (const InputError&) {
    std::optional<Plan> plan = survey.settings.layout() ? std::nullopt : planCaptions(survey);
    if (!plan || (plan->students.isSingle() && plan->exams.isSingle())) throw;
    return plan;
  }
}

std::optional<Plan> planAs(Layout layout, const Survey& survey, const std::string& rosterName) {
  switch (layout) {
    case Layout::ticks:
      return planTicks(survey);
    case Layout::columns:
      return planColumns(survey);
    case Layout::across:
    case Layout::list: {
      std::optional<Plan> plan = layout == Layout::list ? planList(survey) : planAcrossOrCaptions(survey);
      if (plan && plan->layout == layout) fillKeys(survey, *plan);
      return plan;
    }
    case Layout::rosters:
      return planRoster(survey, rosterName);
    case Layout::blocks: {
      const ColumnChoice choice(survey);
      const bool bothFound = !choice.studentsByHeading().empty() && !choice.examsByHeading({}).empty();
      std::optional<Plan> plan = planBlocks(survey, false);
      if (!plan && !bothFound) plan = planCaptions(survey);
      return !plan && survey.settings.layout() ? planBlocks(survey, true) : plan;
    }
    case Layout::rows:
      return planRows(survey);
    default:
      return {};
  }
}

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

/// A name or a number that serves for lack of a better column.
void checkLastResorts(const Survey& survey, Plan& plan) {
  if (plan.layout == Layout::columns) return;
  const auto isOwn = [&](const Side& side, const char* key) {
    return side.source == Side::Source::cells && side.parts[0].size() == 1 &&
           side.parts[0][0] < survey.width() && survey.settings.table.find(key) == nullptr;
  };
  if (isOwn(plan.exams, "exam_columns")) {
    const std::size_t column = plan.exams.parts[0][0];
    const bool titles = survey[column].shape == Shape::words && survey[column].topic == Topic::title;
    // Under a student system's own headings, they have always served.
    if (titles && plan.exams.isSingle() &&
        (studentColumns(survey.records, survey.settings).empty() ||
         examColumns(survey.records, survey.settings).empty())) {
      throw InputError(
          survey.records.headerOrigin(),
          fmt::format(
              "no column has a course's code, and courses with the same title under {} would be one exam",
              survey.records.heading({column})),
          "Export the codes too. If each course has a title of its own, add: " +
              howToSet("data.exam_columns", columnsSetting(survey.records, {column}, true)),
          {"data.exam_columns", {survey.records.label(column)}, true});
    }
    if (titles)
      plan.warnings.push_back(
          fmt::format("exams are named by the titles under {}, since no column has a code. Courses with the "
                      "same title are one exam",
                      survey.records.heading({column})));
  }
  if (plan.students.isSingle() && plan.students.parts[0][0] < survey.width() &&
      survey.settings.table.find("student_column") == nullptr) {
    const std::size_t column = plan.students.parts[0][0];
    if (survey[column].topic == Topic::name)
      plan.warnings.push_back(
          fmt::format("students are told apart by the names under {}, since no column has an id. Two of the "
                      "same name are one",
                      survey.records.heading(plan.students.parts[0])));
  }
}

}  // namespace

std::optional<Plan> planRoster(const Survey& survey, const std::string& name) {
  const Records& records = survey.records;
  const ColumnChoice choice(survey);
  const bool told = survey.settings.layout().has_value();
  std::string course(codeIn(name));
  if (course.empty()) course = codeAboveHeadings(records);
  if (name.empty() && course.empty() && !told) return {};
  std::vector<Columns> students = choice.studentsByHeading();
  const bool guessed = students.empty();
  if (students.empty()) {
    for (const std::size_t column : survey.where([&](std::size_t one) {
           const Topic topic = survey[one].topic;
           return isIdentifier(survey[one].shape) && (topic == Topic::unknown || topic == Topic::anyId) &&
                  !survey.isSerial(one) &&
                  !survey[one].mostly([](std::string_view cell) { return cell.size() <= 2; });
         })) {
      const Survey::Values& values = survey.values({column});
      if (10 * values.distinct >= 9 * values.filled) students.push_back({column});
    }
    // All of them tell this roster's rows apart, but only one may hold the same ids as the next roster.
    if (students.size() > 1) students.resize(1);
  }
  if (students.empty()) {
    for (const std::size_t column :
         survey.where([&](std::size_t one) { return survey[one].topic == Topic::email; }))
      students.push_back({column});
  }
  if (students.empty()) return {};
  const std::vector<Columns> exams = choice.examsByHeading({});
  if (!told) {
    const bool hasCodes = !exams.empty() && (course.empty() || exams[0].size() > 1 ||
                                             survey[exams[0][0]].shape == Shape::code ||
                                             survey.settings.table.find("exam_columns") != nullptr);
    const Survey::Values& values = survey.values(students[0]);
    const bool codesBeside = course.empty() && !survey
                                                    .where([&](std::size_t one) {
                                                      return one != students[0][0] &&
                                                             survey[one].shape == Shape::code &&
                                                             survey[one].topic == Topic::unknown;
                                                    })
                                                    .empty();
    if (hasCodes || codesBeside || (name.empty() && guessed) || 10 * values.distinct < 8 * values.filled)
      return {};
  }
  Plan plan{Layout::rosters,
            records,
            Side::of(guessed ? students[0] : choice.settleStudent(students)),
            {Side::Source::fixed, {}, 0, course.empty() ? tidy(name) : course}};
  plan.guesses = course.empty() ? 2 : 1;
  plan.records.widen(survey.width());
  return plan;
}

Plan planTable(const Survey& survey, const std::string& rosterName) {
  for (const bool student : {true, false}) {
    const bool named = survey.settings.table.find(student ? "student_column" : "exam_columns") != nullptr;
    Records wide = survey.records;
    wide.widen(survey.width());
    if (named &&
        (student ? studentColumns(wide, survey.settings) : examColumns(wide, survey.settings)).empty())
      throw lacksColumn(survey, student);
  }
  const std::optional<Layout> told = survey.settings.layout();
  std::optional<Plan> plan;
  for (const Layout layout : {Layout::ticks, Layout::columns, Layout::across, Layout::list, Layout::blocks,
                              Layout::rosters, Layout::rows}) {
    if (!plan && told.value_or(layout) == layout &&
        (layout == Layout::rows || !survey.rows.empty() || layout == Layout::rosters))
      plan = planAs(layout, survey, rosterName);
  }
  // Merged cells are blocks that are filled in already, and a list may happen to have one entry in every
  // cell.
  if (!plan && (told == Layout::blocks || told == Layout::list)) plan = planRows(survey);
  if (!plan) {
    throw InputError(survey.records.headerOrigin(),
                     fmt::format("data.layout says that the table has {}, and none were found. {}",
                                 describeLayout(told.value_or(Layout::rows)), survey.description()),
                     "Remove the setting, or use a row for each student in each course");
  }
  checkLastResorts(survey, *plan);
  return *plan;
}

}  // namespace finals::layouts
