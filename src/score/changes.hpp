#pragma once

#include "score/rooms/room_changes.hpp"

namespace finals {

/// An exam that has another slot than it had.
struct Change {
  ExamId exam;
  /// kNoSlot for a new exam, and for one whose slot is gone, which `lostSlot` then names.
  SlotId from;
  SlotId to;
  std::string lostSlot;
  /// What would come of putting this exam alone back: the rules it would break, and the rise in each figure.
  std::vector<std::string> rulesKept;
  std::int64_t conflictsAvoided = 0;
  std::int64_t overrunsAvoided = 0;
  Cost gain = 0;
  /// In words, where rooms were wanting in its earlier slot.
  std::string forRooms;
};

std::vector<Change> changesBetween(const Problem& problem, const Timetable& earlier, const Timetable& later,
                                   const LostRooms& lost);

}  // namespace finals
