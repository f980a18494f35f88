#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "model/problem.hpp"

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
  std::vector<std::string> notes;

  /// How many exams had a slot that is gone.
  int lostCount() const {
    return static_cast<int>(std::ssize(lostSlots) - std::ranges::count(lostSlots, ""));
  }
};

/// Of slots that start together, the one of `slotMinutes`, or else the shortest open one that the exam fits.
SlotId slotOfLength(const Calendar& calendar, const std::vector<SlotId>& slots, int slotMinutes,
                    int examMinutes);

/// The path itself, or the schedule in it where it is a folder of results.
std::filesystem::path scheduleFileAt(const std::filesystem::path& path);

/// Reads any table with `exam` and `slot`, or `exam`, `date` and `start`, or a Toronto .sol file.
/// Throws InputError unless it gives every exam of the problem exactly one slot of the calendar.
ScheduleReading readSchedule(const std::filesystem::path& file, const Problem& problem);

/// The same for a schedule that was published before exams and slots came and went.
ScheduleReading readEarlierSchedule(const std::filesystem::path& file, const Problem& problem);

}  // namespace finals
