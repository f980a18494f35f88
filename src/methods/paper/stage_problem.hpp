#pragma once

#include "search/cost/projection.hpp"

namespace finals {

/// One stage of the paper's methods as an optimisation problem, which either engine can solve.
struct StageProblem {
  std::string name;
  CostTables tables;
  /// From the term's exams to the cost tables's, which in sequencing are blocks.
  Projection projection;
  /// The term's schedule before the stage, with kNoSlot for the exams not yet placed.
  Timetable before;
  /// A solution of the cost tables to begin with.
  Timetable start;
  /// Every block takes a slot of its own.
  bool sequences = false;

  Timetable after(const Timetable& solution) const { return projection.up(solution, before); }
};

/// Min_Conflict_IP. Blocks are tied to slots, so that they leave an order which keeps the hard rules.
/// The objective is in conflicts, and wishes count by their weight against a conflict's.
StageProblem minConflictStage(const Problem& problem);
/// Zero_Conflict_IP: the students in neighbouring blocks, with no conflict.
StageProblem zeroConflictStage(const Problem& problem);
/// Block_Sequencing_IP for the blocks that the slots of `blocks` make: every event but conflicts.
StageProblem sequencingStage(const Problem& problem, const Timetable& blocks);

/// What Schedule_IP sees of a term: conflicts, pairs and rules. Forbidden conflicts get a price above all
/// else.
CostTables pairTables(const Problem& problem);
/// Schedule_IP for some exams of a pairPlacement. The others stay as in `before`.
StageProblem scheduleStage(std::string name, const CostTables& pairs, const std::vector<ExamId>& exams,
                           const Timetable& before);

}  // namespace finals
