#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace finals {

/// Indexes from 0. They convert to an integer, but not from one and not to each other.
enum ExamId : std::int32_t {};
enum SlotId : std::int32_t {};
enum InstructorId : std::int32_t {};
enum RoomId : std::int32_t {};
enum SeatingGroupId : std::int32_t {};

/// Thousandths of a point, so that sums are exact.
using Cost = std::int64_t;
inline constexpr Cost kPoint = 1000;

inline double toPoints(Cost cost) { return static_cast<double>(cost) / kPoint; }

/// The ids below a count, for use in a for loop.
template <typename Id>
class IdRange {
 public:
  struct Iterator {
    std::int32_t value;
    Id operator*() const { return static_cast<Id>(value); }
    void operator++() { ++value; }
    bool operator==(const Iterator&) const = default;
  };

  explicit IdRange(std::size_t count) : count_(static_cast<std::int32_t>(count)) {}
  Iterator begin() const { return {0}; }
  Iterator end() const { return {count_}; }

 private:
  std::int32_t count_;
};

/// Marks an exam without a slot, in a schedule that is being built or repaired.
inline constexpr SlotId kNoSlot{-1};

}  // namespace finals
