#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "model/problem.hpp"
#include "read/tables/table_source.hpp"

namespace finals {

struct ScheduleReading {
  /// kNoSlot for an exam that is new, or whose slot is no longer in the calendar.
  Timetable timetable;
  /// By ExamId, the slot as the file gave it where the calendar no longer has it; else empty.
  std::vector<std::string> lostSlots;
  /// By exam, the rooms of its class that are no longer in the list, as the file gave them.
  std::map<ExamId, std::string> lostRooms;
  /// Names in the file that the problem no longer has.
  std::vector<std::string> dropped;
  /// For the user.
  Notes notes;
  /// Those that it was read from.
  std::vector<std::filesystem::path> files;

  /// How many exams had a slot that is gone.
  int lostCount() const {
    return static_cast<int>(std::ssize(lostSlots) - std::ranges::count(lostSlots, ""));
  }
};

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

/// Of slots that start together, the one of `slotMinutes`, or else the shortest open one that the exam fits.
SlotId slotOfLength(const Calendar& calendar, const std::vector<SlotId>& slots, int slotMinutes,
                    int examMinutes);

/// Reads any table with `exam` and `slot`, or `exam`, `date` and `start`, a Toronto .sol file, or a folder of
/// results, with the edits in it. Throws InputError unless it gives every exam of the problem exactly one
/// slot of the calendar, and where its own times, lengths or rooms disagree with the problem.
ScheduleReading readSchedule(const std::filesystem::path& path, const Problem& problem, Consent consent = {},
                             const TableSource& source = {});

/// The same for a schedule that was published before exams, slots and rooms came and went. An exam keeps its
/// date and start, whatever number that slot has now.
ScheduleReading readEarlierSchedule(const std::filesystem::path& path, const Problem& problem,
                                    Consent consent = {}, const TableSource& source = {});

}  // namespace finals
