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

std::vector<Prospect> whatIf(const Problem& problem, const Timetable& timetable, ExamId exam) {
  Problem focused = focusOn(problem, exam);
  // The hardships name the conflicts, so the faults need not.
  if (std::exchange(focused.weights.forbidConflicts, false)) focused.weights.conflict = 0;
  std::vector<Prospect> prospects(problem.calendar.size());
  inParallel(problem.calendar.size(), availableCores(), [&](int slot) {
    Timetable moved = timetable;
    moved[exam] = SlotId{slot};
    Prospect& prospect =
        prospects[slot] = {.evaluation = evaluate(focused, moved), .hardships = hardshipsOf(focused, moved)};
    addFaults(prospect.evaluation.violations, exam, prospect.hardFaults);
    addFaults(prospect.evaluation.absences, exam,
              problem.weights.forbidConflicts ? prospect.hardFaults : prospect.softFaults);
    for (const Violation& absence : prospect.evaluation.absences)
      prospect.absent += absence.exams.front() == exam ? absence.amount : 0;
    addFaults(prospect.evaluation.wishes, exam, prospect.softFaults);
    addFaults(prospect.evaluation.instructorClashes, exam, prospect.softFaults);
  });
  return prospects;
}

}  // namespace finals
