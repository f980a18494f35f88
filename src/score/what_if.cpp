#include "score/what_if.hpp"

#include <algorithm>

#include "score/focus.hpp"

namespace finals {

std::vector<Outcome> whatIf(const Problem& problem, Schedule schedule, ExamId exam) {
  const Problem focused = focusOn(problem, exam);
  const auto addFaults = [&](const std::vector<Violation>& violations, std::vector<std::string>& faults) {
    for (const auto& violation : violations) {
      const std::vector<ExamId>& named = violation.exams;
      if (named.empty() || std::find(named.begin(), named.end(), exam) != named.end())
        faults.push_back(violation.message);
    }
  };
  std::vector<Outcome> outcomes;
  for (const SlotId slot : problem.calendar.ids()) {
    schedule[exam] = slot;
    Outcome& outcome = outcomes.emplace_back(
        Outcome{.evaluation = evaluate(focused, schedule), .hardships = hardshipsOf(focused, schedule)});
    addFaults(outcome.evaluation.violations, outcome.hardFaults);
    addFaults(outcome.evaluation.wishes, outcome.softFaults);
    addFaults(outcome.evaluation.instructorClashes, outcome.softFaults);
  }
  return outcomes;
}

}  // namespace finals
