#pragma once

#include "read/match/records.hpp"
#include "read/settings/data_settings.hpp"

namespace finals {

/// What the headings of student systems mean. Each function gives every column that could be meant, the
/// likeliest first. A setting that names the column comes before all others.
std::vector<Columns> studentColumns(const Records& records, const DataSettings& settings);
std::vector<Columns> examColumns(const Records& records, const DataSettings& settings);
std::vector<Columns> statusColumns(const Records& records, const DataSettings& settings);
/// Of examColumns, those that are neither sections nor a last resort.
std::vector<Columns> courseColumns(const Records& records);
std::optional<std::size_t> termColumn(const Records& records);
/// PeopleSoft's, which tells a withdrawal from an enrolment.
std::optional<std::size_t> reasonColumn(const Records& records);
std::optional<std::size_t> titleColumn(const Records& records);
/// Each names an instructor, or several.
std::vector<Columns> instructorColumns(const Records& records);
bool isColleagueExport(const Records& records);
/// Whether it is Workday's column of course, section and title in one.
bool isSectionListing(const Records& records, const Columns& columns);

/// Without placeholders such as "Staff".
std::vector<std::string> instructorsIn(std::string_view cell);
/// A subject and a number as one name.
std::string joinedName(const Records& records, std::size_t row, const Columns& columns);

/// The exam columns of a table other than the enrolments, whose headings may differ from the setting's.
Columns examColumnsElsewhere(const Records& records, const DataSettings& settings);

/// The exam's name in a row. Workday's "MATH 1920-001 - Calculus" gives "MATH 1920", unless the
/// column was asked for by name.
class ExamNamer {
 public:
  ExamNamer(const Records& records, Columns columns, const DataSettings& settings);
  std::string operator()(std::size_t row) const;

 private:
  const Records& records_;
  Columns columns_;
  /// Where sections are dropped: each row's section, and each section's course.
  std::vector<int> sectionOf_;
  std::vector<std::string> courses_;
};

/// Whether the rows that have one exam under `first` are those that have one under `second`.
bool tellSameRowsApart(const Records& records, const std::vector<std::size_t>& rows, const Columns& first,
                       const Columns& second, const DataSettings& settings);

/// Throws InputError for what a spreadsheet has spoilt, such as 1.23457E+11 or #N/A.
void requireIntactId(const Records& records, std::size_t row, std::string_view id);

}  // namespace finals
