#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "model/calendar.hpp"

namespace finals {

struct Sheet {
  struct Time {
    int minutes;
  };
  /// Text is always written as text, so a name such as =1+1 is no formula.
  using Cell = std::variant<std::string, double, std::chrono::sys_days, Time>;
  struct Column {
    const char* heading;
    double width;
    bool hidden = false;
  };

  const char* name;
  /// A row's further cells are left out.
  std::vector<Column> columns;
  std::vector<std::vector<Cell>> rows;
  /// Against edits that would be lost. There is no password.
  bool locked = false;
};

/// A date, or "Day 1" without dates.
Sheet::Cell dateCell(const Calendar& calendar, SlotId slot);

/// An xlsx file. Its parts pass through temporary files, so they must hold no student id.
std::string workbookOf(const std::vector<Sheet>& sheets, std::optional<std::chrono::sys_seconds> made = {});

}  // namespace finals
