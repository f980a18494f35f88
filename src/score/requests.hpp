#pragma once

#include <vector>

#include "score/exam_effects.hpp"

namespace finals {

/// The best move of one exam towards meeting a request, and what it would do.
struct WayToMeet {
  ExamId exam;
  /// kNoSlot where no open slot would help, with the other exams where they are.
  SlotId slot = kNoSlot;
  /// The exam would then break no part of the request.
  bool suffices = false;
  /// What the request itself would cost less. It is part of `effect`.
  Cost saving = 0;
  Effect effect;
};

struct RequestAnswer {
  /// Its exams or pairs that do not hold, and what they cost. With none, it is met.
  std::size_t unmet = 0;
  Cost cost = 0;
  /// For the few that are furthest from holding.
  std::vector<WayToMeet> remedies;
};

/// One for each of the problem's rules. Every exam must have a slot.
std::vector<RequestAnswer> answerRequests(const Problem& problem, const Timetable& timetable);

}  // namespace finals
