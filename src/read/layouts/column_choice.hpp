#pragma once

#include "read/match/survey.hpp"

namespace finals::layouts {

/// Which column is the student, and which are the exam. Each list has all that could be meant, the likeliest
/// first.
class ColumnChoice {
 public:
  /// The columns in `taken` are not considered.
  explicit ColumnChoice(const Survey& survey, Columns taken = {})
      : survey_(survey), taken_(std::move(taken)) {}

  std::vector<Columns> studentsByHeading() const;
  /// `student` is empty where it is not known.
  std::vector<Columns> examsByHeading(const Columns& student) const;
  /// For a table with a row for each student in each course.
  std::vector<Columns> studentsByValues(const Columns& exam) const;
  std::vector<Columns> examsByValues(const Columns& student) const;

  /// These ask, unless the evidence leaves one, or all that are left tell the same rows apart.
  Columns settleStudent(std::vector<Columns> choices) const;
  Columns settleExam(std::vector<Columns> choices, const Columns& student) const;
  Columns settle(const std::vector<Columns>& choices, const std::string& key, std::string_view what) const;

 private:
  template <typename Test>
  std::vector<Columns> each(Test test) const;
  std::vector<Columns> untaken(std::vector<Columns> choices) const;
  bool agree(const std::vector<Columns>& choices) const;
  bool isTitle(const Columns& columns) const;
  bool holdsBareNumbers(std::size_t column) const;
  std::vector<Columns> unnamedCodes(const Columns& student) const;
  Columns withSubject(const Columns& exam, const Columns& student) const;

  const Survey& survey_;
  Columns taken_;
};

/// The refusal for a table in which the students, or else the exams, are not found.
InputError lacksColumn(const Survey& survey, bool student);
/// The value of a setting that names the columns.
std::string columnsSetting(const Records& records, const Columns& columns, bool list);

}  // namespace finals::layouts
