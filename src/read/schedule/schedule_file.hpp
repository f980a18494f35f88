#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "read/schedule/board.hpp"
#include "read/tables/table_source.hpp"

namespace finals {

/// What a schedule says of itself, and the user lets the term overrule.
struct Consent {
  /// Its slot numbers hold, on the term's days or at the term's times of day.
  bool dates = false;
  bool starts = false;
  bool lengths = false;
  /// Its rooms are dropped in a term that has none.
  bool rooms = false;

  /// To the lengths and rooms that these settings set. Each is `key=value`, as after `--set`.
  static Consent toLengthsAndRooms(const std::vector<std::string>& overrides);
  /// To the times that they set, too.
  static Consent toAllOf(const std::vector<std::string>& overrides);
};

/// Reads any table with `exam` and `slot`, or `exam`, `date` and `start`, a Toronto .sol file, a folder of
/// results with the edits in it, or a workbench's project. Throws InputError unless it gives every exam of
/// the problem exactly one slot of the calendar, and where its own times, lengths or rooms disagree with the
/// problem.
ScheduleReading readSchedule(const std::filesystem::path& path, const Problem& problem, Consent consent = {},
                             const TableSource& source = {});

/// The same for a schedule that was published before exams, slots and rooms came and went. An exam keeps its
/// date and start, whatever number that slot has now.
ScheduleReading readEarlierSchedule(const std::filesystem::path& path, const Problem& problem,
                                    Consent consent = {}, const TableSource& source = {});

}  // namespace finals
