#pragma once

#include "read/settings/data_settings.hpp"
#include "read/tables/records.hpp"

namespace finals {

/// What the headings of student systems mean. Each function gives every column that could be meant, the
/// likeliest first. A setting that names the column comes before all others.
std::vector<Columns> studentColumns(const Records& records, const DataSettings& settings);
std::vector<Columns> examColumns(const Records& records, const DataSettings& settings);
std::vector<Columns> statusColumns(const Records& records, const DataSettings& settings);
std::optional<std::size_t> termColumn(const Records& records);

/// The exam columns of a table other than the enrolments, whose headings may differ from the setting's.
Columns examColumnsElsewhere(const Records& records, const DataSettings& settings);

/// The exam's name in a row. Workday's "MATH 1920-001 - Calculus" gives "MATH 1920", unless the
/// column was asked for by name.
class ExamNamer {
 public:
  ExamNamer(const Records& records, Columns columns, const DataSettings& settings);
  std::string operator()(std::size_t row) const;
  bool dropsSections() const { return dropsSections_; }

 private:
  const Records& records_;
  Columns columns_;
  bool dropsSections_;
};

/// Throws InputError for what a spreadsheet has spoilt, such as 1.23457E+11 or #N/A.
void requireIntactId(const Records& records, std::size_t row, std::string_view id);

}  // namespace finals
