#include "read/term/columns.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "read/text/text.hpp"

namespace finals {
namespace {

std::vector<Columns> eachAlone(const Columns& columns) {
  std::vector<Columns> choices;
  for (const std::size_t column : columns) choices.push_back({column});
  return choices;
}

/// Whether the first rows hold only the number of a course, without its subject.
bool holdsBareNumbers(const Records& records, std::size_t column) {
  constexpr std::size_t kSample = 50;
  const std::size_t first = records.table().rows() - records.rowsBelowHeader();
  int votes = 0;
  for (std::size_t row = first; row < std::min(records.table().rows(), first + kSample); ++row) {
    const std::string_view cell = records.cell(row, column);
    if (!cell.empty()) votes += cell.size() <= 6 && isDigit(cell.front()) ? 1 : -1;
  }
  return votes > 0;
}

std::vector<Columns> usualExamColumns(const Records& records) {
  const Columns subjects = records.findAll(
      {"ssbsectsubjcode", "subject", "subjectcode", "subj", "subjcode", "stcsubject", "coursesubject"});
  Columns numbers =
      records.findAll({"ssbsectcrsenumb", "catalog", "catalognbr", "catalognumber", "catalogno", "catalogue",
                       "crsenumb", "crse", "coursenumber", "courseno", "coursenbr", "coursenum", "number"});
  std::vector<Columns> choices;
  for (const std::size_t column : records.findAll({"exam", "examid", "examcode", "stccoursename", "course",
                                                   "coursecode", "courselisting", "module", "modulecode"})) {
    if (!subjects.empty() && numbers.empty() && holdsBareNumbers(records, column)) {
      numbers.push_back(column);
    } else {
      choices.push_back({column});
    }
  }
  if (!subjects.empty() && !numbers.empty()) choices.push_back({subjects.front(), numbers.front()});
  if (choices.empty() && !numbers.empty() && !holdsBareNumbers(records, numbers.front()))
    choices.push_back({numbers.front()});
  // These name sections, or are titles, so they serve only where nothing else does.
  for (const Aliases& aliases :
       {Aliases{"coursesection"}, Aliases{"examname", "courseid", "coursename", "exams", "courses"},
        Aliases{"sfrstcrcrn", "ssbsectcrn", "crn", "classnbr", "classnumber", "class"}}) {
    if (choices.empty()) choices = eachAlone(records.findAll(aliases));
  }
  return choices;
}

}  // namespace

std::vector<Columns> studentColumns(const Records& records, const DataSettings& settings) {
  if (const auto heading = settings.text("student_column")) return eachAlone(records.named(*heading));
  return eachAlone(
      records.findAll({"studentid", "spridenid", "emplid", "stcpersonid", "sfrstcrpidm", "studentnumber",
                       "studentno", "studentnr", "student", "id", "pidm", "personid", "netid"}));
}

std::vector<Columns> examColumns(const Records& records, const DataSettings& settings) {
  const Setting* given = settings.table.find("exam_columns");
  if (given == nullptr) return usualExamColumns(records);
  Columns parts;
  for (const std::string& heading : given->texts()) {
    const Columns found = records.named(heading);
    if (found.empty()) return {};
    parts.push_back(found.front());
  }
  return parts.empty() ? usualExamColumns(records) : std::vector<Columns>{parts};
}

Columns examColumnsElsewhere(const Records& records, const DataSettings& settings) {
  if (const auto plain = records.find({"exam"})) return {*plain};
  std::vector<Columns> choices = examColumns(records, settings);
  if (choices.empty()) choices = usualExamColumns(records);
  return choices.empty() ? Columns() : choices.front();
}

std::vector<Columns> statusColumns(const Records& records, const DataSettings& settings) {
  if (const auto heading = settings.text("status_column"))
    return heading->empty() ? std::vector<Columns>() : eachAlone(records.named(*heading));
  return eachAlone(
      records.findAll({"sfrstcrrstscode", "stcstatus", "stdntenrlstatus", "registrationstatus",
                       "enrollmentstatus", "enrolmentstatus", "enrlstatus", "regstatus",
                       "studentcourseregistrationstatus", "rstscode", "rsts", "statuscode", "status"}));
}

std::optional<std::size_t> termColumn(const Records& records) {
  const Columns found = records.findAll({"sfrstcrtermcode", "ssbsecttermcode", "stcterm", "strm", "term",
                                         "termcode", "academicperiod", "semester"});
  return found.empty() ? std::nullopt : std::optional(found.front());
}

namespace {

/// A course number without what a spreadsheet's number format adds: 1920 for 1920.00, 1,920 and 1.920E+03.
std::string plainNumber(std::string_view cell) {
  if (cell.empty() || !isDigit(cell.front()) || allDigits(cell)) return std::string(cell);
  const std::optional<int> number = parseWhole(cell);
  // Below 100, as in 6.00, the decimals are part of the name.
  if (number.value_or(0) < 100) return std::string(cell);
  std::string plain = std::to_string(number.value_or(0));
  const std::size_t exponent = cell.find_first_of("eE");
  const bool exact =
      exponent == std::string_view::npos || (exponent > plain.size() && cell[exponent + 1] == '+');
  return exact ? plain : std::string(cell);
}

}  // namespace

ExamNamer::ExamNamer(const Records& records, Columns columns, const DataSettings& settings)
    : records_(records), columns_(std::move(columns)) {
  const Columns workday = records.findAll({"coursesection", "courselisting"});
  dropsSections_ = settings.table.find("exam_columns") == nullptr && columns_.size() == 1 &&
                   std::find(workday.begin(), workday.end(), columns_.front()) != workday.end();
}

std::string ExamNamer::operator()(std::size_t row) const {
  std::string name(records_.cell(row, columns_.front()));
  for (std::size_t part = 1; part < columns_.size(); ++part) {
    const std::string text = plainNumber(records_.cell(row, columns_[part]));
    if (!name.empty() && !text.empty()) name += ' ';
    name += text;
  }
  if (!dropsSections_) return name;
  name = tidy(name);
  name = name.substr(0, name.find(" - "));
  return name.substr(0, name.find('-', name.find_first_of("0123456789")));
}

void requireIntactId(const Records& records, std::size_t row, std::string_view id) {
  if (id.starts_with('#') &&
      (id == "#N/A" || id.ends_with('!') || id.ends_with('?') || id.starts_with("###"))) {
    throw InputError(records.table().origin(row),
                     fmt::format("{} is a spreadsheet's error, where an id should be", inQuotes(id)),
                     "Mend the cell, or remove the row");
  }
  const std::size_t plus = id.find('+');
  if (plus == std::string_view::npos || plus < 2 || (id[plus - 1] | 0x20) != 'e' || !parseNumber(id)) return;
  throw InputError(
      records.table().origin(row),
      fmt::format("the id {} is a long number that Excel has rounded, so different ids now look alike",
                  inQuotes(id)),
      "Export the file again, and use it without saving it from Excel, or import that column as Text");
}

}  // namespace finals
