#include "score/changes.hpp"

#include "score/exam_effects.hpp"

namespace finals {

std::vector<Change> changesBetween(const Problem& problem, const Timetable& earlier, const Timetable& later) {
  std::vector<Change> moves;
  ExamEffects effects(problem, later);
  for (const ExamId exam : problem.examIds()) {
    if (earlier[exam] == later[exam]) continue;
    Change& move = moves.emplace_back(Change{exam, earlier[exam], later[exam]});
    if (move.from == kNoSlot) continue;
    Effect undoing = effects.of(exam, move.from);
    move.gain = undoing.score;
    move.conflictsAvoided = undoing.conflicts;
    move.rulesKept = std::move(undoing.worsened);
    if (undoing.rank.banned > 0) move.rulesKept.emplace_back("what is forbidden for students");
  }
  return moves;
}

}  // namespace finals
