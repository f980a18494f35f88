#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "read/term/columns.hpp"
#include "read/term/row_filter.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

using Rows = std::vector<std::size_t>;

/// Numbers names in the order in which they come, whatever their case and spacing.
class Numbering {
 public:
  int operator()(const std::string& typed) {
    const auto [entry, isNew] = spellings_.try_emplace(typed);
    if (isNew) entry->second.number = numbers_.try_emplace(foldName(typed), numbers_.size()).first->second;
    ++entry->second.uses;
    return entry->second.number;
  }

  std::size_t size() const { return numbers_.size(); }

  /// Each name in its most common spelling.
  std::vector<std::string> names() const {
    std::vector<std::string> result(size());
    std::vector<int> uses(size());
    for (const auto& [typed, spelling] : spellings_) {
      const int number = spelling.number;
      if (std::pair(-spelling.uses, tidy(typed)) < std::pair(-uses[number], result[number])) {
        uses[number] = spelling.uses;
        result[number] = tidy(typed);
      }
    }
    return result;
  }

 private:
  struct Spelling {
    int number = 0;
    int uses = 0;
  };
  std::unordered_map<std::string, Spelling> spellings_;
  std::unordered_map<std::string, int> numbers_;
};

Records findEnrollmentRecords(const std::vector<Table>& tables, const DataSettings& settings) {
  const auto fit = [&](const Records& header) -> std::size_t {
    return studentColumns(header, settings).empty() || examColumns(header, settings).empty() ? 0 : 1;
  };
  std::vector<Records> found;
  try {
    found = findRecords(tables, fit, "");
  } catch (const InputError&) {
    const Records header = likeliestHeader(tables.front());
    const bool student = studentColumns(header, settings).empty();
    const std::string key = student ? "student_column" : "exam_columns";
    const Setting* given = settings.table.find(key);
    throw InputError(header.headerOrigin(),
                     fmt::format("there is no column {}. The headings are {}",
                                 given != nullptr ? listInQuotes(given->texts())
                                 : student        ? "for the student"
                                                  : "for the exam",
                                 listInQuotes(header.headings())),
                     fmt::format(R"(Head the columns "student" and "exam", or name them: {})",
                                 howToSet("data." + key, student ? "\"HEADING\"" : "[\"HEADING\"]")),
                     {"data." + key, header.headings(), !student});
  }
  const std::optional<std::string> wanted = settings.text("sheet");
  std::vector<std::string> sheets;
  for (const Records& records : found) {
    sheets.push_back(records.table().sheet());
    if (sheets.back().empty() || (wanted ? foldName(*wanted) == foldName(sheets.back()) : found.size() == 1))
      return records;
  }
  throw InputError(
      {tables.front().file()},
      wanted ? fmt::format("no sheet {} holds enrolments, but {}", inQuotes(*wanted), listInQuotes(sheets))
             : fmt::format("several sheets hold enrolments: {}", listInQuotes(sheets)),
      "Choose one: " + howToSet("data.sheet", tomlString(sheets.front())), {"data.sheet", sheets});
}

class EnrollmentTable {
 public:
  EnrollmentTable(const Records& records, const DataSettings& settings)
      : records_(records), settings_(settings) {}

  RawTerm read(Notes& notes) {
    student_ = choose(studentColumns(records_, settings_), "student_column", "the student");
    exam_ = choose(examColumns(records_, settings_), "exam_columns", "the exam");
    Columns needed = student_;
    // A course may lack a section, but not its subject or number.
    needed.insert(needed.end(), exam_.begin(),
                  exam_.begin() + std::min<std::ptrdiff_t>(2, std::ssize(exam_)));
    Rows rows = records_.dataRows(needed);
    if (const std::size_t filler = records_.rowsBelowHeader() - rows.size())
      leftOut_.push_back(fmt::format("{} of totals, headings or remarks", filler));
    dropIncomplete(needed, rows);
    if (rows.empty())
      throw InputError(records_.headerOrigin(), "there are no enrolments under the headings",
                       "Export the file again with its rows");
    filterByTerm(rows);
    const Columns status = filterByStatus(rows);
    const std::size_t kept = collect(rows);

    notes.push_back(fmt::format("{}: students from {}, exams from {}{}{}. Kept {} of {}{}{}.",
                                records_.source(), records_.heading(student_), records_.heading(exam_),
                                status.empty() ? "" : ", statuses from ", records_.heading(status), kept,
                                counted(records_.rowsBelowHeader(), "row"),
                                leftOut_.empty() ? "" : "; left out ", fmt::join(leftOut_, ", ")));
    warnOfIgnoredStatus(status, notes);
    return std::move(term_);
  }

 private:
  /// The rows' values, numbered as they come. Columns that give the same numbers mean the same.
  std::vector<int> pattern(const Columns& columns, const Rows& rows) const {
    Numbering numbering;
    const ExamNamer name(records_, columns, settings_);
    std::vector<int> numbers;
    for (const std::size_t row : rows) numbers.push_back(numbering(name(row)));
    return numbers;
  }

  std::string settingFor(const Columns& columns, bool list) const {
    const std::vector<std::string> all = records_.headings();
    std::vector<std::string> headings;
    for (const std::size_t column : columns) headings.push_back(all[column]);
    return list ? tomlList(headings) : tomlString(headings.front());
  }

  /// Asks, unless all the choices tell the same rows apart.
  Columns choose(std::vector<Columns> choices, const std::string& key, std::string_view what) {
    const bool list = key == "exam_columns";
    const Rows rows = choices.size() > 1 ? records_.dataRows(choices.front()) : Rows();
    const auto isRowNumber = [&](const Columns& choice) {
      return choice == records_.named("id") && !rows.empty() &&
             pattern(choice, rows).back() + 1 == std::ssize(rows);
    };
    if (choices.size() > 1) std::erase_if(choices, isRowNumber);
    for (std::size_t other = 1; other < choices.size(); ++other) {
      if (pattern(choices.front(), rows) == pattern(choices[other], rows)) continue;
      InputError::Question question{"data." + key, {}, list};
      for (const Columns& choice : choices) {
        for (const std::size_t column : choice) question.choices.push_back(records_.headings()[column]);
      }
      const bool sameHeading = records_.heading(choices.front()) == records_.heading(choices[other]);
      throw InputError(records_.headerOrigin(),
                       fmt::format("both {} and {} could be {}", records_.heading(choices.front()),
                                   records_.heading(choices[other]), what),
                       sameHeading
                           ? "Rename or remove one of them"
                           : "Choose one: " + howToSet(question.key, settingFor(choices.front(), list)),
                       question);
    }
    if (!ExamNamer(records_, choices.front(), settings_).dropsSections())
      term_.choices.emplace_back(key, settingFor(choices.front(), list));
    return choices.front();
  }

  void dropIncomplete(const Columns& needed, Rows& rows) {
    const Setting* policy = settings_.table.find("incomplete_rows");
    const bool skip = policy != nullptr && policy->oneOf({"stop", "skip"}) == 1;
    const std::size_t dropped = std::erase_if(rows, [&](std::size_t row) {
      const auto empty = std::find_if(needed.begin(), needed.end(),
                                      [&](std::size_t column) { return records_.cell(row, column).empty(); });
      if (empty == needed.end() || skip) return empty != needed.end();
      throw InputError(records_.table().origin(row),
                       fmt::format("the cell under {} is empty", records_.heading({*empty})),
                       "Fill it in, or leave out all such rows: " + howToSet("data.incomplete_rows", "skip"),
                       {"data.incomplete_rows", {"skip"}});
    });
    if (dropped > 0) leftOut_.push_back(fmt::format("{} without a student or an exam", dropped));
  }

  InputError lacksColumn(const Setting& setting, std::string_view what, const std::string& remedy) const {
    return {setting.origin,
            fmt::format("{} is set, and {} has no column {}. Its headings are {}", setting.key,
                        records_.source(), what, listInQuotes(records_.headings())),
            remedy};
  }

  void filterByTerm(Rows& rows) {
    if (const auto column = termColumn(records_))
      return keepOneTerm(records_, *column, settings_, rows, leftOut_);
    if (const Setting* term = settings_.table.find("term"))
      throw lacksColumn(*term, "for the term", "Remove the setting, or head that column \"term\"");
  }

  Columns filterByStatus(Rows& rows) {
    const std::vector<Columns> choices = statusColumns(records_, settings_);
    if (choices.empty()) {
      const std::optional<std::string> named = settings_.text("status_column");
      if (named && (named->empty() || foldName(*named) == "none")) return {};
      if (named)
        throw lacksColumn(*settings_.table.find("status_column"), inQuotes(*named),
                          "Give one of them, or \"none\"");
      if (const Setting* kept = settings_.table.find("keep_status"))
        throw lacksColumn(*kept, "for the status", "Name it in data.status_column");
      return {};
    }
    Columns status = choose(choices, "status_column", "the status");
    keepEnrolled(records_, status.front(), settings_, rows, leftOut_);
    return status;
  }

  void warnOfIgnoredStatus(const Columns& status, Notes& notes) const {
    if (!status.empty() || settings_.text("status_column")) return;
    for (const std::string& heading : records_.headings()) {
      if (foldHeading(heading).find("status") == std::string::npos) continue;
      notes.push_back(
          fmt::format("Warning: the column {} was not used. If it tells who has dropped a course, add: {}",
                      inQuotes(heading), howToSet("data.status_column", tomlString(heading))));
    }
  }

  /// Returns the number of rows that are no repeats.
  std::size_t collect(const Rows& rows) {
    Numbering students;
    Numbering courses;
    const ExamNamer examName(records_, exam_, settings_);
    const std::optional<std::size_t> group = records_.find({"ssrxlstxlstgroup"});
    for (const std::size_t row : rows) {
      const std::string id(records_.cell(row, student_.front()));
      const std::string name = examName(row);
      requireIntactId(records_, row, id);
      for (const std::size_t column : exam_) {
        const std::string_view part = records_.cell(row, column);
        if (name.find(part) != std::string::npos) requireIntactId(records_, row, part);
      }
      const int student = students(id);
      const ExamId course{courses(name)};
      term_.students.resize(students.size());
      term_.students[student].exams.push_back(course);
      term_.groups.resize(courses.size());
      if (!records_.cell(row, group).empty())
        setGroup(row, course, name, std::string(records_.cell(row, group)));
    }
    term_.file = records_.table().file();
    term_.courses = courses.names();
    std::vector<std::string> ids = students.names();
    std::size_t kept = 0;
    for (std::size_t index = 0; index < ids.size(); ++index) {
      Student& student = term_.students[index];
      student.id = std::move(ids[index]);
      std::sort(student.exams.begin(), student.exams.end());
      student.exams.erase(std::unique(student.exams.begin(), student.exams.end()), student.exams.end());
      kept += student.exams.size();
    }
    if (kept < rows.size())
      leftOut_.push_back(fmt::format("{} that repeat a student and an exam", rows.size() - kept));
    return kept;
  }

  void setGroup(std::size_t row, ExamId course, const std::string& name, const std::string& group) {
    std::string& known = term_.groups[course];
    if (known.empty()) known = group;
    if (known == group || settings_.text("exams")) return;
    throw InputError(records_.table().origin(row),
                     fmt::format("sections of {} are in the cross-list groups {} and {}", name,
                                 inQuotes(known), inQuotes(group)),
                     "Add the section column to data.exam_columns, or give the groups in an exams file");
  }

  const Records& records_;
  const DataSettings& settings_;
  Columns student_;
  Columns exam_;
  Notes leftOut_;
  RawTerm term_;
};

}  // namespace

RawTerm readEnrollmentTable(const std::filesystem::path& file, const DataSettings& settings, Notes& notes) {
  const std::vector<Table> tables = readTables(file, settings.encoding());
  const Records records = findEnrollmentRecords(tables, settings);
  return EnrollmentTable(records, settings).read(notes);
}

}  // namespace finals
