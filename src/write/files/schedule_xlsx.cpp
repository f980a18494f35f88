#include "write/files/schedule_xlsx.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <variant>

#include "write/figures.hpp"
#include "write/rooms/rooms_csv.hpp"

namespace finals {
namespace {

/// Days from a spreadsheet's day 0 to 1970.
constexpr int kUnixEpochSerial = 25'569;
constexpr std::size_t kLongestCell = 32'000;

struct Styled {
  double number;
  lxw_format* format;
};
/// Text is always written as text, so a name such as =1+1 is no formula.
using Cell = std::variant<std::string, double, Styled>;

struct Column {
  const char* heading;
  double width;
};

class Book {
 public:
  explicit Book(const std::string& path) {
    // The library keeps its parts in temporary files. They hold no student id.
    std::error_code ignored;
    std::string folder = std::filesystem::temp_directory_path(ignored);
    lxw_workbook_options options{.tmpdir = folder.empty() ? nullptr : folder.data()};
    book_ = workbook_new_opt(path.c_str(), &options);
    if (book_ == nullptr) throw std::bad_alloc();
    heading_ = workbook_add_format(book_);
    format_set_bold(heading_);
    format_set_bg_color(heading_, 0xE8EDF4);
    format_set_bottom(heading_, LXW_BORDER_THIN);
    date_ = workbook_add_format(book_);
    format_set_num_format(date_, "yyyy-mm-dd");
    time_ = workbook_add_format(book_);
    format_set_num_format(time_, "hh:mm");
  }

  Cell date(const Calendar& calendar, SlotId slot) const {
    if (!calendar.firstDay) return calendar.dateText(slot);
    return Styled{static_cast<double>(calendar.firstDay->time_since_epoch().count() + calendar[slot].day +
                                      kUnixEpochSerial),
                  date_};
  }
  Cell time(int minutes) const {
    return Styled{static_cast<double>(minutes % kMinutesPerDay) / kMinutesPerDay, time_};
  }

  lxw_worksheet* addSheet(const char* name, const std::vector<Column>& columns,
                          const std::vector<std::vector<Cell>>& rows) {
    lxw_worksheet* sheet = workbook_add_worksheet(book_, name);
    for (lxw_col_t column = 0; column < static_cast<lxw_col_t>(columns.size()); ++column) {
      worksheet_set_column(sheet, column, column, columns[column].width, nullptr);
      worksheet_write_string(sheet, 0, column, columns[column].heading, heading_);
      for (lxw_row_t row = 1; row <= rows.size(); ++row) {
        const Cell& cell = rows[row - 1][column];
        if (const auto* text = std::get_if<std::string>(&cell))
          worksheet_write_string(sheet, row, column, text->substr(0, kLongestCell).c_str(), nullptr);
        if (const auto* number = std::get_if<double>(&cell))
          worksheet_write_number(sheet, row, column, *number, nullptr);
        if (const auto* styled = std::get_if<Styled>(&cell))
          worksheet_write_number(sheet, row, column, styled->number, styled->format);
      }
    }
    worksheet_freeze_panes(sheet, 1, 0);
    worksheet_autofilter(sheet, 0, 0, rows.size(), columns.size() - 1);
    worksheet_repeat_rows(sheet, 0, 0);
    worksheet_fit_to_pages(sheet, 1, 0);
    return sheet;
  }

  void close() {
    if (const lxw_error fault = workbook_close(book_); fault != LXW_NO_ERROR) {
      throw InputError({"schedule.xlsx"}, fmt::format("it could not be made ({})", lxw_strerror(fault)),
                       "Check that the folder for temporary files has room");
    }
  }

 private:
  lxw_workbook* book_;
  lxw_format* heading_;
  lxw_format* date_;
  lxw_format* time_;
};

/// Only the sheet by exam is for editing, so an edit here would be lost. There is no password.
void lockSheet(lxw_worksheet* sheet) {
  lxw_protection allowed{.format_cells = 1, .format_columns = 1, .format_rows = 1, .autofilter = 1};
  worksheet_protect(sheet, nullptr, &allowed);
}

void addExamSheets(const Problem& problem, const Timetable& timetable, Book& book) {
  const Calendar& calendar = problem.calendar;
  std::vector<std::vector<Cell>> byExam;
  std::vector<std::vector<Cell>> bySlot;
  for (const ExamId exam : problem.examIds()) {
    const SlotId slot = timetable[exam];
    const double number = slot + 1;
    const std::string rooms = roomsText(problem, timetable, exam);
    for (const Listing& listing : problem.exam(exam).listings) {
      const int minutes = listing.minutesIn(calendar[slot]);
      const auto size = static_cast<double>(listing.size);
      byExam.push_back({listing.name, number, book.date(calendar, slot), book.time(calendar[slot].start),
                        calendar.weekdayText(slot), static_cast<double>(minutes), size, listing.title, number,
                        rooms});
      bySlot.push_back({number, calendar.weekdayText(slot), book.date(calendar, slot),
                        book.time(calendar[slot].start), book.time(calendar[slot].start + minutes),
                        listing.name, size, listing.title, rooms});
    }
  }
  std::stable_sort(bySlot.begin(), bySlot.end(), [](const auto& a, const auto& b) {
    return std::get<double>(a[0]) < std::get<double>(b[0]);
  });
  const auto withRooms = [&](std::vector<Column> columns) {
    if (problem.housing) columns.push_back({"rooms", 40});
    return columns;
  };
  lxw_worksheet* editable = book.addSheet("By exam",
                                          withRooms({{"exam", 18},
                                                     {"slot", 8},
                                                     {"date", 12},
                                                     {"start", 9},
                                                     {"weekday", 11},
                                                     {"minutes", 11},
                                                     {"students", 11},
                                                     {"title", 45},
                                                     {"original_slot", 14}}),
                                          byExam);
  lxw_row_col_options hidden{.hidden = 1};
  worksheet_set_column_opt(editable, 8, 8, 14, nullptr, &hidden);
  lxw_worksheet* locked = book.addSheet("By slot",
                                        withRooms({{"slot", 8},
                                                   {"weekday", 11},
                                                   {"date", 12},
                                                   {"start", 9},
                                                   {"end", 9},
                                                   {"exam", 18},
                                                   {"students", 11},
                                                   {"title", 45}}),
                                        bySlot);
  lockSheet(locked);
}

/// The rows of rooms.csv, so that the workbook alone gives the seats back.
void addRoomSheet(const Problem& problem, const Timetable& timetable, Book& book) {
  const Calendar& calendar = problem.calendar;
  std::vector<SeatingRow> seatings = seatingRows(problem, timetable);
  std::ranges::stable_sort(seatings, {}, &SeatingRow::room);
  std::vector<std::vector<Cell>> rows;
  for (const SeatingRow& row : seatings) {
    const Exam& exam = problem.exam(row.exam);
    const int start = calendar[row.slot].start;
    rows.push_back({problem.housing->rooms[row.room].name, static_cast<double>(row.slot + 1),
                    book.date(calendar, row.slot), book.time(start),
                    book.time(start + calendar.minutesOf(exam.minutes, row.slot)), exam.listings.front().name,
                    static_cast<double>(row.seats),
                    row.apart > 0 ? Cell(static_cast<double>(row.apart)) : Cell("")});
  }
  lockSheet(book.addSheet("By room",
                          {{"room", 22},
                           {"slot", 8},
                           {"date", 12},
                           {"start", 9},
                           {"end", 9},
                           {"exam", 18},
                           {"seats", 9},
                           {"apart", 9}},
                          rows));
}

void addSummarySheet(const Problem& problem, const Evaluation& evaluation, Book& book) {
  std::vector<std::vector<Cell>> rows;
  for (const Figure& figure : figuresOf(problem, evaluation))
    rows.push_back({figure.label, static_cast<double>(figure.count), toPoints(figure.cost)});
  rows.push_back({"Score (lower is better)", "", toPoints(evaluation.score)});
  if (evaluation.byStudent)
    rows.push_back({"Students without hardship", static_cast<double>(evaluation.untroubledStudents), ""});
  rows.push_back({"Hard rules broken", static_cast<double>(evaluation.violations.size()), ""});
  for (const Violation& violation : evaluation.violations) rows.push_back({violation.message, "", ""});
  book.addSheet("Summary", {{"figure", 40}, {"cases", 12}, {"points", 12}}, rows);
}

}  // namespace

std::string scheduleXlsx(const Problem& problem, const Timetable& timetable, const Evaluation& evaluation) {
  std::error_code ignored;
  std::string path = std::filesystem::temp_directory_path(ignored) / "finals-XXXXXX";
  const int descriptor = mkostemp(path.data(), O_CLOEXEC);
  if (descriptor < 0)
    throw InputError({path}, "no temporary file can be made here",
                     "Set TMPDIR to a folder that you may write to");
  close(descriptor);
  const std::unique_ptr<const char, int (*)(const char*)> removed(path.c_str(), unlink);
  Book book(path);
  addExamSheets(problem, timetable, book);
  if (problem.housing) addRoomSheet(problem, timetable, book);
  addSummarySheet(problem, evaluation, book);
  book.close();
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

}  // namespace finals
