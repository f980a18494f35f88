#pragma once

#include <limits>
#include <vector>

#include "model/calendar.hpp"

namespace finals {

/// When a person or a room is away: spans of the clock, and the slots that they take.
class Absence {
 public:
  /// Takes each slot that the span overlaps, unless that starts before `firstStart`.
  void add(const Calendar& calendar, TimeSpan span, int firstStart = std::numeric_limits<int>::min());
  /// The hours of one slot. It takes no other slot.
  void addSlot(const Calendar& calendar, SlotId slot);
  void add(const Absence& other);

  /// In order of time. No two touch.
  const std::vector<TimeSpan>& spans() const { return spans_; }
  const SlotSet& slots() const { return slots_; }
  bool operator[](std::size_t slot) const { return slots_[slot]; }
  /// Whether it takes a slot.
  bool any() const { return slots_.any(); }
  bool none() const { return slots_.none(); }

 private:
  void addSpan(TimeSpan span);

  std::vector<TimeSpan> spans_;
  SlotSet slots_;
};

}  // namespace finals
