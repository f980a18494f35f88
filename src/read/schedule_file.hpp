#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "model/problem.hpp"

namespace finals {

/// Reads any table with `exam` and `slot`, or `exam`, `date` and `start`, or a Toronto .sol file.
/// Throws InputError unless it gives every exam of the problem exactly one slot of the calendar.
Schedule readSchedule(const std::filesystem::path& file, const Problem& problem);

/// A schedule that was published before the data or the calendar changed.
struct EarlierSchedule {
  /// kNoSlot for an exam that is new, or whose slot is no longer in the calendar.
  Schedule schedule;
  /// By ExamId, the slot as the file gave it where the calendar no longer has it; else empty.
  std::vector<std::string> lostSlots;
  /// Names in the file that the problem no longer has.
  std::vector<std::string> dropped;
};

/// Like readSchedule, but exams and slots may have come and gone. Dates count before slot numbers.
EarlierSchedule readEarlierSchedule(const std::filesystem::path& file, const Problem& problem);

}  // namespace finals
