#include "methods/diagnosis/conditions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace finals {

Conditions::Conditions(const Problem& problem, bool conflictsToo)
    : bare{.enrollment = problem.enrollment,
           .calendar = problem.calendar,
           .weights = {0, false, 0, 0, 0, 0, 0, 0}} {
  const Calendar& calendar = problem.calendar;
  bare.calendar.maxUsedSlots.reset();
  bare.calendar.checkLength = false;
  std::vector<int> closed;
  for (const SlotId slot : calendar.ids()) {
    if (std::exchange(bare.calendar.slots[slot].excluded, false)) closed.push_back(slot + 1);
  }

  if (conflictsToo) {
    all.push_back(
        {"no student has two exams at once", [](Problem& to) { to.weights.forbidConflicts = true; }});
  }
  if (!closed.empty()) {
    all.push_back({fmt::format("calendar.exclude = [{}]", fmt::join(closed, ", ")),
                   [&](Problem& to) { to.calendar.slots = calendar.slots; }});
  }
  if (const auto most = calendar.maxUsedSlots; most && *most < calendar.size()) {
    all.push_back({fmt::format("calendar.max_used_slots = {}", *most),
                   [=](Problem& to) { to.calendar.maxUsedSlots = most; }});
  }
  const auto& exams = problem.enrollment->exams;
  if (calendar.checkLength &&
      std::any_of(exams.begin(), exams.end(), [](const Exam& exam) { return exam.minutes > 0; })) {
    all.push_back({"calendar.check_length: no exam is longer than its slot",
                   [](Problem& to) { to.calendar.checkLength = true; }});
  }
  if (const auto cutoffs = problem.frontLoad) {
    all.push_back({fmt::format("front_load: exams above {} students come before slot {}", cutoffs->sizeCutoff,
                               cutoffs->slotCutoff),
                   [=](Problem& to) { to.frontLoad = cutoffs; }});
  }
  if (const auto seats = problem.capacity.seatsPerSlot) {
    all.push_back({fmt::format("capacity.seats_per_slot = {}", *seats),
                   [=](Problem& to) { to.capacity.seatsPerSlot = seats; }});
  }
  if (const auto seats = problem.capacity.seatsPerDay) {
    all.push_back({fmt::format("capacity.seats_per_day = {}", *seats),
                   [=](Problem& to) { to.capacity.seatsPerDay = seats; }});
  }
  for (const Rule& rule : problem.rules) {
    if (rule.weight) continue;
    const std::string place = rule.origin.file.empty() ? "" : fmt::format(" [{}]", describe(rule.origin));
    all.push_back({rule.text + place, [&rule](Problem& to) { to.rules.push_back(rule); }});
  }
}

Problem Conditions::with(const std::vector<int>& chosen) const {
  Problem problem = bare;
  for (const int index : chosen) all[index].impose(problem);
  return problem;
}

}  // namespace finals
