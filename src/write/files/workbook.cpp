#include "write/files/workbook.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <memory>

#include "model/input_error.hpp"

namespace finals {
namespace {

/// A spreadsheet reads _x000D_ as the character of that number, which is also the only way to write the two
/// that XML lacks. The library sees to control characters.
std::string workbookText(std::string_view text) {
  // The library refuses a cell of more than 32,767 characters.
  constexpr std::size_t kLongestCell = 32'000;
  std::string written;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view rest = text.substr(at);
    if (written.size() >= kLongestCell && (rest[0] & 0xC0) != 0x80) break;
    if (rest.starts_with("\xEF\xBF\xBE") || rest.starts_with("\xEF\xBF\xBF")) {
      written += rest[2] == '\xBE' ? "_xFFFE_" : "_xFFFF_";
      at += 2;
    } else if (rest.size() > 6 && rest.starts_with("_x") &&
               rest.substr(2, 4).find_first_not_of("0123456789ABCDEFabcdef") == std::string_view::npos &&
               (rest[6] == '_' || rest[6] == '\xEF' || static_cast<unsigned char>(rest[6]) < ' ')) {
      written += "_x005F_";
    } else {
      written += rest[0];
    }
  }
  return written;
}

class Book {
 public:
  Book(const std::string& path, std::optional<std::chrono::sys_seconds> made) {
    std::error_code ignored;
    std::string folder = std::filesystem::temp_directory_path(ignored);
    lxw_workbook_options options{.tmpdir = folder.empty() ? nullptr : folder.data()};
    book_ = workbook_new_opt(path.c_str(), &options);
    if (book_ == nullptr) throw std::bad_alloc();
    lxw_doc_properties properties{.created = made ? made->time_since_epoch().count() : 0};
    workbook_set_properties(book_, &properties);
    heading_ = workbook_add_format(book_);
    format_set_bold(heading_);
    format_set_bg_color(heading_, 0xE8EDF4);
    format_set_bottom(heading_, LXW_BORDER_THIN);
    date_ = workbook_add_format(book_);
    format_set_num_format(date_, "yyyy-mm-dd");
    time_ = workbook_add_format(book_);
    format_set_num_format(time_, "hh:mm");
  }

  void add(const Sheet& given) {
    lxw_worksheet* sheet = workbook_add_worksheet(book_, given.name);
    for (lxw_col_t column = 0; column < static_cast<lxw_col_t>(given.columns.size()); ++column) {
      lxw_row_col_options shown{.hidden = given.columns[column].hidden};
      worksheet_set_column_opt(sheet, column, column, given.columns[column].width, nullptr, &shown);
      worksheet_write_string(sheet, 0, column, given.columns[column].heading, heading_);
      for (lxw_row_t row = 1; row <= given.rows.size(); ++row)
        write(sheet, row, column, given.rows[row - 1][column]);
    }
    worksheet_freeze_panes(sheet, 1, 0);
    worksheet_autofilter(sheet, 0, 0, given.rows.size(), given.columns.size() - 1);
    worksheet_repeat_rows(sheet, 0, 0);
    worksheet_fit_to_pages(sheet, 1, 0);
    lxw_protection allowed{.format_cells = 1, .format_columns = 1, .format_rows = 1, .autofilter = 1};
    if (given.locked) worksheet_protect(sheet, nullptr, &allowed);
  }

  void close() {
    if (const lxw_error fault = workbook_close(book_); fault != LXW_NO_ERROR) {
      throw InputError("cannot_write", {"schedule.xlsx"},
                       fmt::format("it could not be made ({})", lxw_strerror(fault)),
                       "Check that the folder for temporary files has room");
    }
  }

 private:
  void write(lxw_worksheet* sheet, lxw_row_t row, lxw_col_t column, const Sheet::Cell& cell) {
    // Days from a spreadsheet's day 0 to 1970.
    constexpr double kUnixEpochSerial = 25'569;
    if (const auto* text = std::get_if<std::string>(&cell))
      worksheet_write_string(sheet, row, column, workbookText(*text).c_str(), nullptr);
    if (const auto* number = std::get_if<double>(&cell))
      worksheet_write_number(sheet, row, column, *number, nullptr);
    if (const auto* day = std::get_if<std::chrono::sys_days>(&cell))
      worksheet_write_number(sheet, row, column, day->time_since_epoch().count() + kUnixEpochSerial, date_);
    if (const auto* time = std::get_if<Sheet::Time>(&cell))
      worksheet_write_number(sheet, row, column,
                             static_cast<double>(time->minutes % kMinutesPerDay) / kMinutesPerDay, time_);
  }

  lxw_workbook* book_;
  lxw_format* heading_;
  lxw_format* date_;
  lxw_format* time_;
};

}  // namespace

Sheet::Cell dateCell(const Calendar& calendar, SlotId slot) {
  if (!calendar.firstDay) return calendar.dateText(slot);
  return *calendar.firstDay + std::chrono::days(calendar[slot].day);
}

std::string workbookOf(const std::vector<Sheet>& sheets, std::optional<std::chrono::sys_seconds> made) {
  std::error_code ignored;
  std::string path = std::filesystem::temp_directory_path(ignored) / "finals-XXXXXX";
  const int descriptor = mkostemp(path.data(), O_CLOEXEC);
  if (descriptor < 0)
    throw InputError("cannot_write", {path}, "no temporary file can be made here",
                     "Set TMPDIR to a folder that you may write to");
  close(descriptor);
  const std::unique_ptr<const char, int (*)(const char*)> removed(path.c_str(), unlink);
  Book book(path, made);
  for (const Sheet& sheet : sheets) book.add(sheet);
  book.close();
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

}  // namespace finals
