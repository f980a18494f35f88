#include <fmt/core.h>

#include <cmath>
#include <map>

#include "read/term/columns.hpp"
#include "read/term/raw_term.hpp"
#include "read/text/name_index.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

constexpr int kMostTimePercent = 1000;

/// Reads 1.5, 1.5x, 150% and +50%. A bare 50% is plainly extra, but 100% could be either.
std::optional<int> parseTimePercent(std::string_view cell) {
  std::string text = foldName(cell);
  if (text.empty()) return 100;
  const bool percent = text.ends_with('%');
  for (const std::string_view sign : {"%", "x", "×"}) {
    if (text.ends_with(sign)) text.resize(text.size() - sign.size());
    if (text.starts_with(sign)) text.erase(0, sign.size());
  }
  const std::optional<double> number = parseNumber(text);
  if (!number || *number < 0 || (percent && text == "100")) return {};
  const double total = !percent                                 ? *number * 100
                       : text.starts_with('+') || *number < 100 ? *number + 100
                                                                : *number;
  return total >= 100 && total <= kMostTimePercent ? std::optional(static_cast<int>(std::lround(total)))
                                                   : std::nullopt;
}

}  // namespace

void readStudentsFile(const std::filesystem::path& file, const DataSettings& settings,
                      std::vector<Student>& students, Notes& notes) {
  const std::vector<Table> tables = readTables(file, settings.encoding());
  const auto columnsOf = [&](const Records& header) {
    std::vector<Columns> ids = studentColumns(header, settings);
    if (ids.empty()) ids = studentColumns(header, DataSettings({}));
    const auto time = header.find({"extratime", "extratimefactor", "timefactor", "extendedtime"});
    return ids.empty() || !time ? Columns() : Columns{ids.front().front(), *time};
  };
  const Records records = findRecords(
                              tables, [&](const Records& header) { return columnsOf(header).size(); },
                              R"("student" and "extra_time")")
                              .front();
  const Columns columns = columnsOf(records);
  std::vector<std::string> ids;
  ids.reserve(students.size());
  for (const Student& student : students) ids.push_back(student.id);
  const NameIndex index(std::move(ids));

  std::map<int, int> percents;
  std::size_t unknown = 0;
  for (const std::size_t row : records.dataRows({columns[0]})) {
    const std::string_view id = records.cell(row, columns[0]);
    if (id.empty()) throw records.badCell(row, columns[0], "a student's id", "Fill it in, or remove the row");
    requireIntactId(records, row, id);
    const std::optional<int> percent = parseTimePercent(records.cell(row, columns[1]));
    if (!percent)
      throw records.badCell(row, columns[1], "a factor from 1 to 10",
                            "Write 1.5 for time and a half, and 2 for double time");
    const std::optional<int> student = index.find(id);
    unknown += student ? 0 : 1;
    if (student && percents.emplace(*student, *percent).first->second != *percent) {
      throw InputError(records.table().origin(row),
                       "this student is also in an earlier row, with another extra time",
                       "Keep one of the rows");
    }
  }
  for (const auto& [student, percent] : percents) students[student].timePercent = percent;
  notes.push_back(fmt::format(
      "{}: extra time for {}{}.", records.source(), counted(percents.size(), "student"),
      unknown > 0
          ? fmt::format("; left out {} whose ids are not among the enrolments", counted(unknown, "row"))
          : ""));
}

}  // namespace finals
