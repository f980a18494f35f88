#pragma once

#include "methods/paper/models/assignment_model.hpp"

namespace finals {

std::vector<std::string> stageNames();

/// One stage's integer program with readable names, for another solver.
class ExportedModel {
 public:
  /// Sequencing and post-processing begin with the schedule `from`. Where it is empty, they begin with
  /// what the native engines make of the stages before, which is the same each time.
  ExportedModel(const Problem& problem, const std::string& stage, const Timetable& from);

  const mip::Model& model() const { return program_.model; }
  /// The model's solution as a schedule, with any exams of later layers placed greedily. Empty for the
  /// clique.
  Timetable timetable(const std::vector<double>& values) const;
  /// The values that another solver wrote. Throws InputError unless they are a solution.
  std::vector<double> parse(std::string_view text, const std::string& file) const;

 private:
  const Problem& problem_;
  std::optional<StageProblem> stage_;
  StageModel program_;
};

}  // namespace finals
