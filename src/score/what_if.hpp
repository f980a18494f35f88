#pragma once

#include "score/evaluation.hpp"
#include "score/hardships.hpp"

namespace finals {

/// One exam in one slot, with every other exam where it is.
struct SlotOutcome {
  /// Of the exam's own students and rules. Two outcomes differ by just as much as the whole schedules would.
  Evaluation evaluation;
  /// The rules, wishes and instructor clashes that the exam would break or be part of, in words.
  /// Conflicts are among the hardships, even where they are forbidden.
  std::vector<std::string> hardFaults;
  std::vector<std::string> softFaults;
  std::vector<Hardship> hardships;
  /// The exam's students who are away then.
  std::int64_t absent = 0;
};

/// An outcome for each slot of the calendar.
std::vector<SlotOutcome> whatIf(const Problem& problem, const Timetable& timetable, ExamId exam);

}  // namespace finals
