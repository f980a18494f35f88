#include "publish/office/changed_students.hpp"

#include <fmt/core.h>

#include "read/tables/table.hpp"
#include "read/text/text.hpp"
#include "write/files/csv.hpp"

namespace finals {
namespace {

constexpr const char* kStudents = "students.csv";
constexpr const char* kChanged = "changed-students.csv";

using Row = std::vector<std::string>;

Table tableOf(std::string_view text, const std::string& file) {
  if (text.starts_with(kByteOrderMark)) text.remove_prefix(kByteOrderMark.size());
  return csvTable(text, file);
}

Row rowOf(const Table& table, std::size_t row) {
  Row cells(table.columns(0));
  for (std::size_t column = 0; column < cells.size(); ++column)
    cells[column] = textCell(table.cell(row, column));
  return cells;
}

std::string lineOf(Row cells, const char* change) {
  cells.emplace_back(change);
  return csvRow(cells);
}

/// The lines under the headings.
std::vector<std::string> differences(const Table& earlier, const Table& later) {
  const Row headings = rowOf(later, 0);
  const std::size_t exam = std::ranges::find(headings, "exam") - headings.begin();
  const auto keyOf = [&](const Table& table, std::size_t row) {
    return std::pair(table.cell(row, 0), table.cell(row, exam));
  };
  std::map<std::pair<std::string_view, std::string_view>, std::size_t> unmatched;
  for (std::size_t row = 1; row < earlier.rows(); ++row) unmatched.emplace(keyOf(earlier, row), row);
  std::vector<std::string> lines;
  for (std::size_t row = 1; row < later.rows(); ++row) {
    const auto match = unmatched.extract(keyOf(later, row));
    if (Row cells = rowOf(later, row); !match || rowOf(earlier, match.mapped()) != cells)
      lines.push_back(lineOf(std::move(cells), match ? "changed" : "new"));
  }
  for (const auto& [key, row] : unmatched) lines.push_back(lineOf(rowOf(earlier, row), "cancelled"));
  return lines;
}

}  // namespace

std::vector<StoredRow> storedRows(const PublishedFolder& office, const std::string& name) {
  const Table table = tableOf(office.ownFile(name), office.path() / name);
  std::vector<StoredRow> rows;
  for (std::size_t row = 1; row < table.rows(); ++row) {
    StoredRow& cells = rows.emplace_back();
    for (std::size_t column = 0; column < table.columns(0); ++column)
      cells[std::string(table.cell(0, column))] = textCell(table.cell(row, column));
  }
  return rows;
}

void addChangedStudents(const PublishedFolder& earlier, NamedFiles& files, Notes& notes) {
  if (!files.contains(kStudents)) return;
  const std::string before = earlier.ownFile(kStudents);
  if (before == files[kStudents]) {
    if (std::string kept = earlier.ownFile(kChanged); !kept.empty()) {
      files[kChanged] = std::move(kept);
      notes.note("students_unchanged", {},
                 "no student's timetable differs, so office/changed-students.csv is still the earlier list");
    }
    return;
  }
  const Table later = tableOf(files[kStudents], kStudents);
  const Table old = tableOf(before, earlier.path() / kStudents);
  if (old.rows() == 0 || rowOf(old, 0) != rowOf(later, 0)) {
    notes.note(
        "not_written", {},
        "the earlier office/students.csv is missing or was edited, so there is no list of whom to write to");
    return;
  }
  const std::vector<std::string> lines = differences(old, later);
  if (lines.empty()) return;
  std::string text = lineOf(rowOf(later, 0), "change");
  for (const std::string& line : lines) text += line;
  files[kChanged] = markedForExcel(std::move(text));
  notes.note("students_changed", {},
             fmt::format("{} of students' timetables are new, cancelled or differ, if only by the seat: see "
                         "office/changed-students.csv",
                         counted(lines.size(), "row")));
}

}  // namespace finals
