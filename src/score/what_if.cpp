#include "score/what_if.hpp"

#include <algorithm>
#include <utility>

#include "model/basics/parallel.hpp"
#include "score/focus.hpp"

namespace finals {
namespace {

void addFaults(const std::vector<Violation>& violations, ExamId exam, std::vector<std::string>& faults) {
  for (const Violation& violation : violations) {
    const std::vector<ExamId>& named = violation.exams;
    if (named.empty() || std::find(named.begin(), named.end(), exam) != named.end())
      faults.push_back(violation.message);
  }
}

}  // namespace

std::vector<SlotOutcome> whatIf(const Problem& problem, const Timetable& timetable, ExamId exam) {
  Problem focused = focusOn(problem, exam);
  // The hardships name the conflicts, so the faults need not.
  if (std::exchange(focused.weights.forbidConflicts, false)) focused.weights.conflict = 0;
  std::vector<SlotOutcome> outcomes(problem.calendar.size());
  inParallel(problem.calendar.size(), availableCores(), [&](int slot) {
    Timetable moved = timetable;
    moved[exam] = SlotId{slot};
    SlotOutcome& outcome =
        outcomes[slot] = {.evaluation = evaluate(focused, moved), .hardships = hardshipsOf(focused, moved)};
    addFaults(outcome.evaluation.violations, exam, outcome.hardFaults);
    addFaults(outcome.evaluation.absences, exam,
              problem.weights.forbidConflicts ? outcome.hardFaults : outcome.softFaults);
    for (const Violation& absence : outcome.evaluation.absences)
      outcome.absent += absence.exams.front() == exam ? absence.amount : 0;
    addFaults(outcome.evaluation.wishes, exam, outcome.softFaults);
    addFaults(outcome.evaluation.instructorClashes, exam, outcome.softFaults);
  });
  return outcomes;
}

}  // namespace finals
