#pragma once

#include <chrono>
#include <map>

#include "read/tables/table.hpp"

/// What the readers of .xlsx, .xls and .ods have in common.
namespace finals {

inline constexpr std::size_t kSheetColumns = 16'384;
inline constexpr std::chrono::sys_days kMacEpoch{std::chrono::year{1904} / 1 / 1};

InputError damagedWorkbook(const std::string& file);

/// How a cell shows its number.
struct NumberStyle {
  NumberStyle() = default;
  /// `code` is empty for a format that is built in.
  NumberStyle(int id, std::string_view code);

  std::string text(double value, std::chrono::sys_days epoch) const;

  bool date = false;
  bool time = false;
  bool percent = false;
  /// The width to which zeros pad it.
  std::size_t digits = 0;
  std::size_t decimals = 0;
};

/// An ISO 8601 date or time in a Table's form, to the nearest minute.
std::string isoMomentText(std::string_view iso);

/// Adds a sheet's rows to a table. A cell that is merged over several rows stands in each of them.
class SheetRows {
 public:
  explicit SheetRows(Table& table) : table_(table) {}

  /// Call it before the first of those lines ends. Columns count from 0.
  void merge(int firstLine, int lastLine, std::size_t column);
  void put(int line, std::size_t column, std::string text);
  /// `times` is for a row that repeats.
  void endRow(int line, bool hidden, int times = 1);

 private:
  struct Merge {
    int lastLine = 0;
    std::string text;
  };

  Table& table_;
  std::vector<std::string> cells_;
  std::size_t bytes_ = 0;
  /// By first line: the column and the last line.
  std::multimap<int, std::pair<std::size_t, int>> coming_;
  std::map<std::size_t, Merge> open_;
};

}  // namespace finals
