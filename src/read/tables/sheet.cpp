#include "read/tables/sheet.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "read/cells/moment.hpp"
#include "read/cells/values.hpp"
#include "read/text/text.hpp"

namespace finals {

InputError damagedWorkbook(const std::string& file) {
  return {"damaged_file",
          {file},
          "the workbook is damaged or cut short",
          "Open it in Excel and save as .xlsx or .csv, or export it again"};
}

NumberStyle::NumberStyle(int id, std::string_view code) {
  if (code.empty()) {
    // The formats that ECMA-376 builds in.
    date = (id >= 14 && id <= 17) || id == 22;
    time = (id >= 18 && id <= 22) || (id >= 45 && id <= 47);
    percent = id == 9 || id == 10;
    decimals = id == 2 || id == 4 ? 2 : 0;
    return;
  }
  std::string letters;
  for (std::size_t at = 0; at < code.size(); ++at) {
    const bool bracket = code[at] == '[' && code.substr(at, 2) != "[h";
    if (code[at] == '"' || bracket)
      at = std::min(code.size(), code.find(bracket ? ']' : '"', at + 1));
    else if (code[at] == '\\')
      ++at;
    else
      letters += static_cast<char>(code[at] | 0x20);
  }
  const auto has = [&](std::string_view any) { return letters.find_first_of(any) != std::string::npos; };
  date = has("dy");
  time = has("h");
  percent = has("%");
  digits = code.find_first_not_of('0') == std::string_view::npos ? code.size() : 0;
  if (const std::size_t point = letters.find('.'); point != std::string::npos && !has("e"))
    decimals = std::min(letters.size(), letters.find_first_not_of('0', point + 1)) - point - 1;
}

std::string NumberStyle::text(double value, std::chrono::sys_days epoch) const {
  if ((date || time) && value >= 0 && value < 1e6) {
    const auto minutes = std::llround(value * kMinutesPerDay);
    std::string clock = fmt::format("{:02}:{:02}", minutes / 60 % 24, minutes % 60);
    if (minutes < kMinutesPerDay) return clock;
    const std::chrono::year_month_day day{epoch + std::chrono::days{minutes / kMinutesPerDay}};
    return fmt::format("{:04}-{:02}-{:02} {}", int{day.year()}, unsigned{day.month()}, unsigned{day.day()},
                       minutes % kMinutesPerDay != 0 ? clock : "");
  }
  if (percent) return fmt::format("{:.15g}%", value * 100);
  // A spreadsheet keeps 15 digits. Longer numbers come out with an exponent, and are then refused as ids.
  std::string number = fmt::format("{:0{}.15G}", value, std::clamp<std::size_t>(digits, 1, 30));
  // The course 6.10 is not 6.1. Nothing is rounded, since that could make two names one.
  if (const std::size_t point = number.find('.');
      point != std::string::npos && number.find('E') > number.size())
    number.resize(std::max(number.size(), point + 1 + std::min<std::size_t>(decimals, 30)), '0');
  return number;
}

std::string isoMomentText(std::string_view iso) {
  const std::vector<std::string> parts = splitAtAny(iso, "-:TZPHMS");
  const bool dated = iso.find('-') == 4;
  std::vector<double> numbers(dated ? 0 : 3);
  for (const std::string& part : parts) numbers.push_back(parseNumber(part).value_or(-1));
  numbers.resize(6);
  if (parts.size() < 2 ||
      std::any_of(numbers.begin(), numbers.end(), [](double n) { return n < 0 || n > 9999; }))
    return std::string(iso);
  double days = (numbers[3] * 60 + numbers[4] + numbers[5] / 60) / kMinutesPerDay;
  if (dated) {
    const auto day = std::chrono::year{static_cast<int>(numbers[0])} / static_cast<int>(numbers[1]) /
                     static_cast<int>(numbers[2]);
    if (!day.ok()) return std::string(iso);
    days +=
        std::max<double>(0, static_cast<double>((std::chrono::sys_days(day) - kSpreadsheetEpoch).count()));
  }
  NumberStyle style;
  style.date = true;
  return style.text(days, kSpreadsheetEpoch);
}

void SheetRows::merge(int firstLine, int lastLine, std::size_t column) {
  if (lastLine > firstLine) coming_.emplace(firstLine, std::pair(column, lastLine));
}

void SheetRows::put(int line, std::size_t column, std::string text) {
  if (text.empty()) return;
  if (column >= kSheetColumns) throw damagedWorkbook(table_.file());
  table_.requireRoom(line, column + 1, bytes_ += text.size());
  cells_.resize(std::max(cells_.size(), column + 1));
  cells_[column] = std::move(text);
}

void SheetRows::endRow(int line, bool hidden, int times) {
  if (cells_.empty()) return;
  std::erase_if(open_, [&](const auto& merge) { return merge.second.lastLine < line; });
  for (const auto& [column, merge] : open_) {
    if (column >= cells_.size() || cells_[column].empty()) put(line, column, merge.text);
  }
  for (; !coming_.empty() && coming_.begin()->first <= line; coming_.erase(coming_.begin())) {
    const auto [column, lastLine] = coming_.begin()->second;
    if (column < cells_.size() && !cells_[column].empty()) open_[column] = {lastLine, cells_[column]};
  }
  const std::size_t before = table_.rows();
  table_.addRow(line, cells_);
  if (table_.rows() > before) table_.requireRows(line, times - 1, cells_.size(), bytes_);
  for (int copy = 1; copy < times && table_.rows() > before; ++copy) table_.addRow(line + copy, cells_);
  table_.hiddenRows += hidden ? table_.rows() - before : 0;
  cells_.clear();
  bytes_ = 0;
}

}  // namespace finals
