#pragma once

#include <algorithm>
#include <set>
#include <vector>

#include "model/ids.hpp"

namespace finals {

/// So many students of one seating group of an exam sit in one room.
struct Seating {
  SeatingGroupId seatingGroup;
  RoomId room;
  int seats;

  auto operator<=>(const Seating&) const = default;
};

/// Each exam's slot and rooms. A schedule is a timetable as a file holds it.
struct Timetable {
  Timetable() = default;
  explicit Timetable(std::size_t exams, SlotId slot = kNoSlot) : slots(exams, slot) {}
  explicit Timetable(std::vector<SlotId> given) : slots(std::move(given)) {}

  /// By ExamId.
  std::vector<SlotId> slots;
  /// Sorted, with each room of a seating group once. Empty in a term without rooms.
  std::vector<Seating> seatings;

  SlotId& operator[](std::size_t exam) { return slots[exam]; }
  SlotId operator[](std::size_t exam) const { return slots[exam]; }
  std::size_t size() const { return slots.size(); }
  bool empty() const { return slots.empty(); }
  /// The exams that have a slot.
  int placed() const { return static_cast<int>(std::ssize(slots) - std::ranges::count(slots, kNoSlot)); }
  std::set<SlotId> usedSlots() const {
    std::set<SlotId> used(slots.begin(), slots.end());
    used.erase(kNoSlot);
    return used;
  }
  bool operator==(const Timetable&) const = default;
};

}  // namespace finals
