#include "read/match/columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "read/cells/shapes.hpp"
#include "read/cells/short_names.hpp"
#include "read/cells/topics.hpp"
#include "read/cells/values.hpp"
#include "read/text/numbering.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

std::vector<Columns> eachAlone(const Columns& columns) {
  std::vector<Columns> choices;
  for (const std::size_t column : columns) choices.push_back({column});
  return choices;
}

/// Whether the first rows hold only the number of a course, without its subject.
bool holdsBareNumbers(const Records& records, std::size_t column, std::optional<std::size_t> subject = {}) {
  constexpr std::size_t kSample = 50;
  const std::size_t first = records.firstRow();
  int votes = 0;
  for (std::size_t row = first; row < std::min(records.table().rows(), first + kSample); ++row) {
    const std::string_view cell = records.cell(row, column);
    if (cell.empty()) continue;
    // V01A needs its subject, but the M of M101 is the subject's.
    const std::string_view letters = records.cell(row, subject);
    const bool lettered = shapeOf(letters) == Shape::capitals && letters.front() != cell.front();
    votes += (isDigit(cell.front()) && cell.size() <= 6) ||
                     ((isDigit(cell.front()) || lettered) && isBareNumber(cell))
                 ? 1
                 : -1;
  }
  return votes > 0;
}

std::vector<Columns> usualExamColumns(const Records& records) {
  std::vector<Columns> choices = courseColumns(records);
  // These name sections, or are titles, so they serve only where nothing else does.
  for (const Aliases& aliases :
       {Aliases{"coursesection"}, Aliases{"examname", "courseid", "coursename", "exams", "courses"},
        Aliases{"sfrstcrcrn", "ssbsectcrn", "crn", "classnbr", "classnumber", "class"}}) {
    if (choices.empty()) choices = eachAlone(records.findAll(aliases));
  }
  return choices;
}

std::optional<std::size_t> firstOf(const Columns& found) {
  return found.empty() ? std::nullopt : std::optional(found.front());
}

}  // namespace

std::vector<Columns> courseColumns(const Records& records) {
  const Columns subjects = records.findAll(
      {"ssbsectsubjcode", "subject", "subjectcode", "subj", "subjcode", "stcsubject", "coursesubject"});
  Columns numbers =
      records.findAll({"ssbsectcrsenumb", "catalog", "catalognbr", "catalognumber", "catalogno", "catalogue",
                       "crsenumb", "crse", "coursenumber", "courseno", "coursenbr", "coursenum", "number"});
  std::vector<Columns> choices;
  for (const std::size_t column : records.findAll({"exam", "examid", "examcode", "stccoursename", "course",
                                                   "coursecode", "courselisting", "module", "modulecode"})) {
    if (!subjects.empty() && numbers.empty() && holdsBareNumbers(records, column, subjects.front())) {
      numbers.push_back(column);
    } else {
      choices.push_back({column});
    }
  }
  if (!subjects.empty() && !numbers.empty()) choices.push_back({subjects.front(), numbers.front()});
  if (choices.empty() && !numbers.empty() && !holdsBareNumbers(records, numbers.front()))
    choices.push_back({numbers.front()});
  return choices;
}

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
  return eachAlone(records.findAll({"sfrstcrrstscode",
                                    "stcstatus",
                                    "stdntenrlstatus",
                                    "registrationstatus",
                                    "enrollmentstatus",
                                    "enrolmentstatus",
                                    "enrlstatus",
                                    "regstatus",
                                    "studentcourseregistrationstatus",
                                    "rstscode",
                                    "rsts",
                                    "statuscode",
                                    "status",
                                    "stccurrentstatus",
                                    "scsstatus",
                                    "anmeldestatus",
                                    "statut",
                                    "estado",
                                    "durum",
                                    "durumu",
                                    "trạngthái",
                                    "الحالة"}));
}

std::optional<std::size_t> termColumn(const Records& records) {
  return firstOf(
      records.findAll({"sfrstcrtermcode", "ssbsecttermcode", "stcterm", "strm", "term", "termcode",
                       "academicperiod", "semester", "academicterm", "semestre", "dönem", "họckỳ", "学期"}));
}

std::optional<std::size_t> reasonColumn(const Records& records) {
  return firstOf(records.findAll({"enrlstatusreason", "statusreason", "enrollmentstatusreason",
                                  "enrolmentstatusreason", "enrlreason", "reason"}));
}

std::optional<std::size_t> titleColumn(const Records& records) {
  return firstOf(records.findAll({"title", "coursetitle", "sectiontitle", "coursename"}));
}

bool isColleagueExport(const Records& records) {
  return !records.findAll({"stcstatus", "stccurrentstatus", "scsstatus", "stcpersonid", "stccoursename"})
              .empty();
}

bool isSectionListing(const Records& records, const Columns& columns) {
  const Columns workday = records.findAll({"coursesection", "courselisting"});
  return columns.size() == 1 && std::find(workday.begin(), workday.end(), columns.front()) != workday.end();
}

std::vector<Columns> instructorColumns(const Records& records) {
  constexpr std::size_t kSearched = 200;
  std::vector<Columns> names;
  const std::size_t width = std::min(kSearched, records.headings().size());
  Columns parts;
  std::optional<std::size_t> id;
  for (std::size_t column = 0; column < width; ++column) {
    if (topicOf(records.headingOf(column)) != Topic::instructor) continue;
    const std::vector<std::string> words = plainWords(records.headingOf(column));
    const auto has = [&](Aliases any) {
      return std::find_first_of(words.begin(), words.end(), any.begin(), any.end()) != words.end();
    };
    if (has({"dept", "department", "role", "type", "status", "rank", "title", "percent", "office", "phone",
             "college", "load", "class", "consent", "count", "flag", "ind", "middle"}))
      continue;
    if (has({"id", "no", "number", "code", "email", "mail", "pidm"}))
      id = id.value_or(column);
    else if (has({"first", "last", "given", "family", "surname", "firstname", "lastname", "vorname",
                  "nachname"}))
      parts.push_back(column);
    else
      names.push_back({column});
  }
  if (names.empty() && !parts.empty()) names.push_back(parts);
  if (names.empty() && id) names.push_back({*id});
  return names;
}

std::vector<std::string> instructorsIn(std::string_view cell) {
  std::vector<std::string> names;
  for (const std::string& part : splitAtAny(unlessBlank(cell).empty() ? "" : cell, ";|/&")) {
    const std::string folded = foldHeading(part);
    if (folded != "staff" && folded != "thestaff" && !unlessBlank(part).empty()) names.push_back(tidy(part));
  }
  return names;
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

std::string joinedName(const Records& records, std::size_t row, const Columns& columns) {
  std::string name(records.cell(row, columns.front()));
  for (std::size_t part = 1; part < columns.size(); ++part) {
    const std::string text = plainNumber(records.cell(row, columns[part]));
    if (!name.empty() && !text.empty()) name += ' ';
    name += text;
  }
  return name;
}

ExamNamer::ExamNamer(const Records& records, Columns columns, const DataSettings& settings)
    : records_(records), columns_(std::move(columns)) {
  if (settings.table.find("exam_columns") != nullptr || !isSectionListing(records, columns_)) return;
  TextNumbers numbers;
  std::vector<std::string> sections;
  for (std::size_t row = records.firstRow(); row < records.table().rows(); ++row) {
    const std::string_view cell = records.cell(row, columns_.front());
    sectionOf_.push_back(numbers(cell));
    if (sections.size() < numbers.size()) sections.emplace_back(cell);
  }
  courses_ = coursesOfSections(sections);
}

std::string ExamNamer::operator()(std::size_t row) const {
  return courses_.empty() ? joinedName(records_, row, columns_)
                          : courses_[sectionOf_[row - records_.firstRow()]];
}

bool tellSameRowsApart(const Records& records, const std::vector<std::size_t>& rows, const Columns& first,
                       const Columns& second, const DataSettings& settings) {
  const ExamNamer one(records, first, settings);
  const ExamNamer other(records, second, settings);
  NameNumbers ones;
  NameNumbers others;
  return std::all_of(rows.begin(), rows.end(),
                     [&](std::size_t row) { return ones(one(row)) == others(other(row)); });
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
