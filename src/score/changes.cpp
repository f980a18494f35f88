#include "score/changes.hpp"

#include <algorithm>

#include "score/evaluation.hpp"
#include "score/focus.hpp"

namespace finals {

std::vector<Change> changesBetween(const Problem& problem, const Timetable& earlier, const Timetable& later) {
  std::vector<Change> moves;
  for (const ExamId exam : problem.examIds()) {
    if (earlier[exam] == later[exam]) continue;
    Change& move = moves.emplace_back(Change{exam, earlier[exam], later[exam]});
    if (move.from == kNoSlot) continue;
    const Problem focused = focusOn(problem, exam);
    Timetable undone = later;
    undone[exam] = move.from;
    const Evaluation moved = evaluate(focused, later);
    const Evaluation stayed = evaluate(focused, undone);
    move.gain = stayed.score - moved.score;
    move.conflictsAvoided = stayed.events.conflict - moved.events.conflict;
    const auto noteKept = [&](const std::vector<Violation>& broken,
                              const std::vector<Violation>& stillBroken) {
      for (const Violation& violation : broken) {
        const auto same = [&](const Violation& other) { return other.rule == violation.rule; };
        const bool kept = std::count_if(broken.begin(), broken.end(), same) >
                          std::count_if(stillBroken.begin(), stillBroken.end(), same);
        const bool noted =
            std::find(move.rulesKept.begin(), move.rulesKept.end(), violation.rule) != move.rulesKept.end();
        if (kept && !noted && violation.rule != "conflict") move.rulesKept.push_back(violation.rule);
      }
    };
    noteKept(stayed.violations, moved.violations);
    noteKept(stayed.wishes, moved.wishes);
    noteKept(stayed.instructorClashes, moved.instructorClashes);
  }
  return moves;
}

}  // namespace finals
