#pragma once

#include "operation/exam_mover.hpp"
#include "score/evaluation.hpp"

namespace finals {

/// A move, with the few others that make way for it.
struct Way {
  /// The wanted move first. ExamMover::movedTogether makes them.
  std::vector<ExamMove> moves;
  Timetable timetable;
  Evaluation evaluation;
};

struct Ways {
  /// The best first. In none is the exam in a conflict, and none adds a conflict or breaks more hard rules.
  std::vector<Way> found;
  /// Why there is none, in a sentence.
  std::string obstacle;
};

/// Sends the exams that block a slot elsewhere, each by one move. Pinned exams stay.
Ways makeWay(const Problem& problem, const ExamMover& mover, const FittedBoard& layout, ExamMove wanted);

}  // namespace finals
