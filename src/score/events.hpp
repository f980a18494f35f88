#pragma once

#include <cstdint>
#include <span>

#include "model/problem.hpp"

namespace finals {

/// How often each hardship occurs.
struct Events {
  std::int64_t conflict = 0;
  std::int64_t tripleSameDay = 0;
  std::int64_t tripleOvernight = 0;
  std::int64_t threeInFour = 0;
  std::int64_t backToBackSameDay = 0;
  std::int64_t backToBackOvernight = 0;
  std::int64_t twoInThree = 0;

  std::int64_t triple() const { return tripleSameDay + tripleOvernight; }
  std::int64_t backToBack() const { return backToBackSameDay + backToBackOvernight; }
  std::int64_t reschedules() const { return conflict + triple(); }

  void add(const Events& other, std::int64_t times = 1);
  bool operator==(const Events&) const = default;
};

/// One exam in a student's own timetable.
struct Appointment {
  SlotId slot;
  ExamId exam;
  /// 0 where it is as long as its slot.
  int minutes;

  auto operator<=>(const Appointment&) const = default;
};

/// One student's exams, in time order.
using Agenda = std::span<const Appointment>;

/// Fills `sittings` with the student's timetable. Exams without a slot are left out.
void fillAgenda(const Problem& problem, const Timetable& timetable, const Student& student,
                std::vector<Appointment>& appointments);

Events studentEvents(const Calendar& calendar, PairCounting pairCounting, Agenda agenda);

/// What one student in both slots adds to a count from sums.
Events pairEvents(const Calendar& calendar, SlotId first, SlotId second);
/// What one student in all three adds to their pairs' events. With PairCounting::once it takes those pairs
/// off.
Events tripletEvents(const Calendar& calendar, PairCounting pairCounting, SlotId first, SlotId second,
                     SlotId third);

/// Forbidden conflicts cost nothing: they are violations.
Cost price(const Weights& weights, const Events& events);
Cost gapCost(const Calendar& calendar, const Weights& weights, SlotId first, SlotId second);

/// total + count * each, stopping at the largest value instead of overflowing.
std::int64_t addTimes(std::int64_t total, std::int64_t count, std::int64_t each);

}  // namespace finals
