#include "score/events.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <limits>

#include "model/limits.hpp"

namespace finals {
namespace {

void countPair(const Slot& first, const Slot& second, std::int64_t times, Events& events) {
  const int distance = std::abs(second.position - first.position);
  if (distance == 1)
    (first.day == second.day ? events.backToBackSameDay : events.backToBackOvernight) += times;
  if (distance == 2) events.twoInThree += times;
}

/// Counts three different slots by their first and last. Returns whether they are an event.
bool countGroup(const Slot& first, const Slot& last, Events& events) {
  const int span = last.position - first.position;
  if (span == 2) ++(first.day == last.day ? events.tripleSameDay : events.tripleOvernight);
  if (span == 3) ++events.threeInFour;
  return span <= 3;
}

}  // namespace

void Events::add(const Events& other, std::int64_t times) {
  conflict += other.conflict * times;
  tripleSameDay += other.tripleSameDay * times;
  tripleOvernight += other.tripleOvernight * times;
  threeInFour += other.threeInFour * times;
  backToBackSameDay += other.backToBackSameDay * times;
  backToBackOvernight += other.backToBackOvernight * times;
  twoInThree += other.twoInThree * times;
}

void fillAgenda(const Problem& problem, const Timetable& timetable, const Student& student,
                std::vector<Appointment>& appointments) {
  appointments.clear();
  for (const ExamId exam : student.exams) {
    if (timetable[exam] != kNoSlot)
      appointments.push_back({timetable[exam], exam, problem.exam(exam).minutes});
  }
  std::sort(appointments.begin(), appointments.end());
}

Events studentEvents(const Calendar& calendar, PairCounting pairCounting, Agenda agenda) {
  Events events;
  std::array<const Slot*, limits::kExamsPerStudent> busy{};
  int count = 0;
  int together = 0;
  for (const Appointment& appointment : agenda) {
    const Slot* slot = &calendar[appointment.slot];
    together = count > 0 && busy[count - 1] == slot ? together + 1 : 0;
    events.conflict += together;
    if (together == 0) busy.at(count++) = slot;
  }

  // Bit d of hidden[i]: the pair of busy[i] and busy[i + d] lies inside a group.
  std::array<std::uint8_t, limits::kExamsPerStudent> hidden{};
  for (int first = 0; first < count; ++first) {
    for (int last = first + 2; last < std::min(count, first + 4); ++last) {
      for (int middle = first + 1; middle < last; ++middle) {
        if (!countGroup(*busy[first], *busy[last], events) || pairCounting == PairCounting::all) continue;
        hidden[first] |= 1 << (middle - first) | 1 << (last - first);
        hidden[middle] |= 1 << (last - middle);
      }
    }
    for (int second = first + 1; second < std::min(count, first + 3); ++second) {
      if ((hidden[first] >> (second - first) & 1) == 0) countPair(*busy[first], *busy[second], 1, events);
    }
  }
  return events;
}

Events pairEvents(const Calendar& calendar, SlotId first, SlotId second) {
  Events events{.conflict = first == second ? 1 : 0};
  countPair(calendar[first], calendar[second], 1, events);
  return events;
}

Events tripletEvents(const Calendar& calendar, PairCounting pairCounting, SlotId first, SlotId second,
                     SlotId third) {
  if (first == second || first == third || second == third) return {};
  const auto [early, late] = std::minmax({first, second, third});
  const SlotId middle{first + second + third - early - late};
  Events events;
  if (countGroup(calendar[early], calendar[late], events) && pairCounting == PairCounting::once) {
    countPair(calendar[early], calendar[middle], -1, events);
    countPair(calendar[early], calendar[late], -1, events);
    countPair(calendar[middle], calendar[late], -1, events);
  }
  return events;
}

Cost price(const Weights& weights, const Events& events) {
  return (weights.forbidConflicts ? 0 : events.conflict * weights.conflict) +
         events.tripleSameDay * weights.tripleSameDay + events.tripleOvernight * weights.tripleOvernight +
         events.threeInFour * weights.threeInFour + events.backToBackSameDay * weights.backToBackSameDay +
         events.backToBackOvernight * weights.backToBackOvernight + events.twoInThree * weights.twoInThree;
}

Cost gapCost(const Calendar& calendar, const Weights& weights, SlotId first, SlotId second) {
  const int distance = std::abs(calendar[second].position - calendar[first].position);
  return distance >= 1 && distance <= std::ssize(weights.gap) ? weights.gap[distance - 1] : 0;
}

std::int64_t addTimes(std::int64_t total, std::int64_t count, std::int64_t each) {
  std::int64_t result = 0;
  const bool overflows =
      __builtin_mul_overflow(count, each, &result) || __builtin_add_overflow(total, result, &result);
  return overflows ? std::numeric_limits<std::int64_t>::max() : result;
}

}  // namespace finals
