#include "read/schedule/folder_edits.hpp"

#include <algorithm>
#include <map>
#include <optional>

#include "read/cells/moment.hpp"
#include "read/cells/values.hpp"
#include "read/match/records.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

/// A row's cells by their folded headings, without the empty ones.
using ResultRow = std::map<std::string, std::string>;
/// By the exam's folded name.
using ResultRows = std::map<std::string, std::vector<ResultRow>>;

ResultRows resultRowsOf(const Table& table) {
  ResultRows rows;
  for (std::size_t row = 1; row < table.rows(); ++row) {
    ResultRow cells;
    for (std::size_t column = 0; column < table.columns(row); ++column) {
      if (!table.cell(row, column).empty())
        cells[foldHeading(table.cell(0, column))] = table.cell(row, column);
    }
    rows[foldName(cells["exam"])].push_back(cells);
  }
  return rows;
}

std::string cellUnder(const ResultRow& row, const std::string& heading) {
  return row.contains(heading) ? row.at(heading) : "";
}

/// A spreadsheet saves dates and times in its own spelling.
bool isAsWritten(const std::string& heading, const std::string& cell, const std::string& written) {
  if (cell == written) return true;
  if (heading == "date") {
    const std::optional<Moment> now = parseDate(cell);
    const std::optional<Moment> then = parseDate(written);
    return now && then && then->hasDate() &&
           (now->day(kMonthFirst) == then->day(kDayFirst) || now->day(kDayFirst) == then->day(kDayFirst));
  }
  if (heading == "start") {
    const std::optional<Moment> now = parseTime(cell);
    const std::optional<Moment> then = parseTime(written);
    return now && then && now->start == then->start;
  }
  if (heading == "minutes") {
    // The workbook gives it by two times of day.
    return parseWhole(cell).value_or(-1) % kMinutesPerDay == parseWhole(written).value_or(0) % kMinutesPerDay;
  }
  // A workbook cuts a very long title short.
  constexpr std::size_t kCompared = 1000;
  return heading == "title" &&
         foldHeading(cell).substr(0, kCompared) == foldHeading(written).substr(0, kCompared);
}

/// The exams whose rows differ under these headings, in whatever order they stand.
std::set<std::string> examsChanged(const ResultRows& now, const ResultRows& written, Aliases headings) {
  const auto same = [&](const ResultRow& row, const ResultRow& was) {
    return std::ranges::all_of(headings, [&](std::string_view view) {
      const std::string heading(view);
      return isAsWritten(heading, cellUnder(row, heading), cellUnder(was, heading));
    });
  };
  std::set<std::string> changed;
  for (const auto& [exam, rows] : written) {
    std::vector<ResultRow> left = now.contains(exam) ? now.at(exam) : std::vector<ResultRow>();
    for (const ResultRow& was : rows) {
      const auto found = std::ranges::find_if(left, [&](const ResultRow& row) { return same(row, was); });
      if (found == left.end()) {
        changed.insert(exam);
      } else {
        left.erase(found);
      }
    }
    if (!left.empty()) changed.insert(exam);
  }
  for (const auto& entry : now) {
    if (!written.contains(entry.first)) changed.insert(entry.first);
  }
  return changed;
}

bool hasCellsBeyond(const ResultRows& rows, Aliases headings) {
  for (const auto& entry : rows) {
    for (const ResultRow& row : entry.second) {
      if (std::ranges::any_of(
              row, [&](const auto& cell) { return std::ranges::count(headings, cell.first) == 0; }))
        return true;
    }
  }
  return false;
}

/// For a schedule without the workbook: whether its rows contradict their own `original_slot`.
bool contradictsItself(const ResultRows& rows) {
  std::map<std::string, std::string> times;
  for (const auto& entry : rows) {
    for (const ResultRow& row : entry.second) {
      const std::string slot = cellUnder(row, "slot");
      const std::string time = cellUnder(row, "date") + " " + cellUnder(row, "start");
      if (slot != cellUnder(row, "originalslot") || times.emplace(slot, time).first->second != time)
        return true;
      const std::optional<Moment> day = parseMoment(cellUnder(row, "weekday") + " " + cellUnder(row, "date"));
      if (day && day->hasDate() && !day->day(kMonthFirst) && !day->day(kDayFirst)) return true;
    }
  }
  return false;
}

class EditFinder {
 public:
  explicit EditFinder(const std::filesystem::path& folder) : folder_(folder) {}

  FolderEdits find() {
    if (const auto sheets = tablesOf("schedule.xlsx")) checkWorkbook(*sheets);
    std::optional<ResultRows> plain;
    for (const char* name : {"schedule.csv", "schedule-excel.csv"}) {
      const auto tables = tablesOf(name);
      if (!tables) continue;
      const ResultRows rows = tables->empty() ? ResultRows() : resultRowsOf(tables->front());
      if (schedule_) {
        checkSchedule(name, rows);
      } else if (contradictsItself(rows)) {
        addSchedule(name);
      } else if (plain &&
                 !examsChanged(rows, *plain, {"slot", "date", "start", "minutes", "rooms"}).empty()) {
        addSchedule("schedule.csv");
        addSchedule(name);
      } else {
        plain = rows;
      }
    }
    for (const char* name : {"rooms.csv", "rooms-excel.csv"}) {
      const auto tables = seats_ ? tablesOf(name) : std::nullopt;
      // The term's list of rooms may have this name too.
      if (tables && !tables->empty() && !Records(tables->front(), 0).named("exam").empty())
        checkSeats(name, resultRowsOf(tables->front()), *seats_);
    }
    return edits_;
  }

 private:
  /// Nothing where there is no such file, and no tables where it cannot be read.
  std::optional<std::vector<Table>> tablesOf(const char* name) const {
    std::error_code missing;
    if (!std::filesystem::is_regular_file(folder_ / name, missing) ||
        std::filesystem::is_empty(folder_ / name, missing))
      return {};
    try {
      return readTables(folder_ / name);
    } catch (const InputError&) {
      return std::vector<Table>();
    }
  }

  void add(std::vector<std::filesystem::path>& files, const char* name) const {
    if (std::ranges::count(files, folder_ / name) == 0) files.push_back(folder_ / name);
  }

  void addSchedule(const char* name) {
    add(edits_.files, name);
    add(edits_.schedules, name);
  }

  void checkWorkbook(const std::vector<Table>& sheets) {
    std::optional<ResultRows> editable;
    for (const Table& sheet : sheets) {
      if (sheet.sheet() == "By exam") {
        editable = resultRowsOf(sheet);
      } else if (sheet.sheet() == "By slot") {
        schedule_ = asSchedule(resultRowsOf(sheet));
      } else if (sheet.sheet() == "By room") {
        seats_ = resultRowsOf(sheet);
      } else if (sheet.sheet() != "Summary") {
        add(edits_.files, "schedule.xlsx");
      }
    }
    if (editable && schedule_) return checkSchedule("schedule.xlsx", *editable);
    addSchedule("schedule.xlsx");
  }

  /// Gives the rows of the sheet "By slot" the columns of a schedule.
  static ResultRows asSchedule(ResultRows rows) {
    for (auto& entry : rows) {
      for (ResultRow& row : entry.second) {
        const auto clock = [&](const char* heading) {
          return parseTime(row[heading]).value_or(Moment()).start.value_or(0);
        };
        row["minutes"] = std::to_string((clock("end") - clock("start") + kMinutesPerDay) % kMinutesPerDay);
        row["originalslot"] = row["slot"];
      }
    }
    return rows;
  }

  void checkSchedule(const char* name, const ResultRows& rows) {
    if (!schedule_) return;
    const ResultRows& written = *schedule_;
    if (!examsChanged(rows, written, {"slot", "date", "start", "minutes", "rooms"}).empty())
      addSchedule(name);
    edits_.newRooms.merge(examsChanged(rows, written, {"rooms"}));
    if (!examsChanged(rows, written, {"weekday", "students", "title"}).empty() ||
        hasCellsBeyond(rows, {"exam", "slot", "date", "start", "weekday", "minutes", "students", "title",
                              "originalslot", "rooms"}))
      add(edits_.files, name);
    // Files of two runs: either may be the one that was put here.
    for (const std::string& exam : examsChanged(rows, written, {"originalslot"})) {
      if (rows.contains(exam) && written.contains(exam) && rows.at(exam).front().contains("originalslot"))
        addSchedule("schedule.xlsx");
    }
  }

  void checkSeats(const char* name, const ResultRows& rows, const ResultRows& written) {
    std::set<std::string> reseated = examsChanged(rows, written, {"room", "seats", "apart"});
    bool edited = !reseated.empty();
    edits_.newSeats.merge(reseated);
    for (const auto& [exam, own] : rows) {
      if (!written.contains(exam)) continue;
      for (const ResultRow& row : own) {
        if (examsChanged({{exam, {row}}}, {{exam, {written.at(exam).front()}}}, {"slot", "date", "start"})
                .empty())
          continue;
        edits_.newSeatTimes.insert(exam);
        edited = true;
      }
    }
    if (edited) add(edits_.seats, name);
    if (edited || hasCellsBeyond(rows, {"exam", "slot", "room", "seats", "date", "start", "minutes",
                                        "building", "apart"}))
      add(edits_.files, name);
  }

  std::filesystem::path folder_;
  /// As they were written.
  std::optional<ResultRows> schedule_;
  std::optional<ResultRows> seats_;
  FolderEdits edits_;
};

}  // namespace

FolderEdits editsIn(const std::filesystem::path& folder) { return EditFinder(folder).find(); }

}  // namespace finals
