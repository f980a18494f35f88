#include "score/violations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

namespace finals {
namespace {

void checkSlots(const Problem& problem, const Timetable& timetable, std::vector<Violation>& found) {
  const Calendar& calendar = problem.calendar;
  for (const ExamId id : problem.examIds()) {
    const Exam& exam = problem.exam(id);
    const SlotId slot = timetable[id];
    if (calendar[slot].excluded) {
      found.push_back(
          {"exclude", {id}, fmt::format("{} is in {}, which is closed.", exam.name, calendar.label(slot))});
    }
    if (!problem.isLongEnough(slot, id)) {
      found.push_back({"check_length",
                       {id},
                       fmt::format("{} takes {} minutes, and {} has {}.", exam.name, exam.minutes,
                                   calendar.label(slot), calendar[slot].minutes)});
    }
    if (problem.frontLoad && !problem.isEarlyEnough(slot, id)) {
      found.push_back({"front_load",
                       {id},
                       fmt::format("{} has {} students and is in {}. Exams above {} belong before slot {}.",
                                   exam.name, exam.size, calendar.label(slot), problem.frontLoad->sizeCutoff,
                                   problem.frontLoad->slotCutoff)});
    }
  }
  if (!calendar.maxUsedSlots) return;
  const auto used = std::ssize(std::set<SlotId>(timetable.slots.begin(), timetable.slots.end()));
  if (used > *calendar.maxUsedSlots) {
    found.push_back(
        {"max_used_slots",
         {},
         fmt::format("{} slots are in use, and at most {} may be.", used, *calendar.maxUsedSlots)});
  }
}

/// Checks one cap over the slots from `first` up to, but not including, `end`.
void checkSeats(const Timetable& timetable, const std::vector<std::int64_t>& seats, int first, int end,
                const std::string& rule, std::int64_t cap, const std::string& place,
                std::vector<Violation>& found) {
  std::int64_t needed = 0;
  for (int slot = first; slot < end; ++slot) needed += seats[slot];
  if (needed <= cap) return;
  Violation violation{.rule = rule,
                      .message = fmt::format("{} seats are needed {}, and there are {}.", needed, place, cap),
                      .excessSeats = needed - cap};
  for (const ExamId exam : IdRange<ExamId>(timetable.size())) {
    if (timetable[exam] >= first && timetable[exam] < end) violation.exams.push_back(exam);
  }
  found.push_back(std::move(violation));
}

void checkCapacity(const Problem& problem, const Timetable& timetable, std::vector<Violation>& found) {
  const Calendar& calendar = problem.calendar;
  const auto& [perSlot, perDay] = problem.capacity;
  const std::vector<std::int64_t> seats = seatsBySlot(problem, timetable);
  int dayStart = 0;
  for (const SlotId slot : calendar.ids()) {
    const int next = slot + 1;
    if (perSlot)
      checkSeats(timetable, seats, slot, next, "seats_per_slot", *perSlot, "in " + calendar.label(slot),
                 found);
    if (next < calendar.size() && calendar.slots[next].day == calendar[slot].day) continue;
    if (perDay)
      checkSeats(timetable, seats, dayStart, next, "seats_per_day", *perDay, "on " + calendar.dateText(slot),
                 found);
    dayStart = next;
  }
}

void checkRule(const Problem& problem, const Timetable& timetable, const Rule& rule,
               std::vector<Violation>& found) {
  const auto placed = [&](ExamId exam) {
    return fmt::format("{} in {}", problem.exam(exam).name, problem.calendar.label(timetable[exam]));
  };
  for (const auto [first, second] : rule.clauses()) {
    if (rule.breach(problem.calendar, timetable[first], timetable[second]) == 0) continue;
    const bool single = first == second;
    const std::string subject = single ? placed(first) : placed(first) + " and " + placed(second);
    found.push_back({.rule = rule.text,
                     .exams = single ? std::vector{first} : std::vector{first, second},
                     .message = fmt::format("{} {}.", subject, rule.kind->complaint),
                     .cost = rule.weight.value_or(0)});
  }
}

std::vector<Violation> pairsTogether(const Problem& problem, const Timetable& timetable,
                                     const std::vector<PairCount>& pairs, const std::string& rule,
                                     std::string_view person) {
  std::vector<Violation> found;
  for (const auto& [first, second, shared] : pairs) {
    if (timetable[first] != timetable[second]) continue;
    found.push_back({rule,
                     {first, second},
                     fmt::format("{} and {} share {} {}{} and are both in {}.", problem.exam(first).name,
                                 problem.exam(second).name, shared, person, shared == 1 ? "" : "s",
                                 problem.calendar.label(timetable[first]))});
  }
  return found;
}

}  // namespace

std::vector<Violation> brokenRules(const Problem& problem, const Timetable& timetable) {
  std::vector<Violation> found;
  checkSlots(problem, timetable, found);
  checkCapacity(problem, timetable, found);
  for (const Rule& rule : problem.rules) {
    if (!rule.weight) checkRule(problem, timetable, rule, found);
  }
  return found;
}

std::vector<Violation> brokenWishes(const Problem& problem, const Timetable& timetable) {
  std::vector<Violation> found;
  for (const Rule& rule : problem.rules) {
    if (rule.weight) checkRule(problem, timetable, rule, found);
  }
  return found;
}

std::vector<Violation> conflictingPairs(const Problem& problem, const Timetable& timetable) {
  return pairsTogether(problem, timetable, problem.enrollment->pairs, "conflict", "student");
}

std::vector<Violation> instructorClashes(const Problem& problem, const Timetable& timetable) {
  return pairsTogether(problem, timetable, problem.enrollment->instructorPairs(), "instructor", "instructor");
}

Cost instructorClashCost(const Weights& weights) { return std::max(weights.conflict, Weights{}.conflict); }

std::vector<std::int64_t> seatsBySlot(const Problem& problem, const Timetable& timetable) {
  std::vector<std::int64_t> seats(problem.calendar.size());
  for (const ExamId exam : problem.examIds()) seats[timetable[exam]] += problem.exam(exam).size;
  return seats;
}

}  // namespace finals
