#include "methods/paper/models/model_export.hpp"

#include <algorithm>
#include <set>

#include "methods/paper/layer_cake.hpp"
#include "methods/paper/models/clique_model.hpp"
#include "methods/paper/pipeline.hpp"
#include "methods/paper/post_processing.hpp"
#include "mip/mps.hpp"
#include "search/start/greedy.hpp"

namespace finals {
namespace {

/// Letters and digits only, which every solver accepts.
Labels examLabels(const Problem& problem) {
  constexpr std::size_t kLongest = 24;
  Labels labels;
  std::set<std::string> taken;
  for (const Exam& exam : problem.enrollment->exams) {
    std::string label = exam.listings.front().name;
    std::erase_if(label, [](unsigned char byte) { return byte >= 0x80 || std::isalnum(byte) == 0; });
    label.resize(std::min(label.size(), kLongest));
    if (label.empty() || !taken.insert(label).second) label += fmt::format(".{}", labels.size() + 1);
    labels.push_back(label);
  }
  return labels;
}

Labels stageLabels(const Problem& problem, const StageProblem& stage) {
  const Labels exams = examLabels(problem);
  Labels labels(stage.tables.exams);
  for (const ExamId exam : problem.examIds()) {
    const ExamId target = stage.projection.targetOf(exam);
    if (target != Projection::kLeftOut)
      labels[target] = stage.sequences ? fmt::format("block{}", stage.before[exam] + 1) : exams[exam];
  }
  return labels;
}

std::optional<StageProblem> stageNamed(const Problem& problem, const std::string& name,
                                       const Timetable& from) {
  if (name == "clique") return {};
  const SolveOptions options{.budget = Budget::ofSteps(5'000'000), .method = "gts", .engine = Engine::native};
  Pipeline pipeline(problem, options);
  if (name == "min-conflict") return minConflictStage(problem);
  if (name == "zero-conflict") return zeroConflictStage(problem);
  if (name == "layer") return firstLayer(problem);
  if (name == "schedule") {
    std::vector<ExamId> all;
    for (const ExamId exam : problem.examIds()) all.push_back(exam);
    return scheduleStage(name, pairTables(problem), all, Timetable(all.size(), kNoSlot));
  }
  if (from.empty()) pipeline.assignBlocks(minConflictStage(problem), 0.5);
  if (name == "sequencing")
    return sequencingStage(problem, from.empty() ? pipeline.finish().timetable : from);
  return postProcessingWindow(problem, pairTables(problem),
                              from.empty() ? pipeline.sequence(1).finish().timetable : from, 0);
}

}  // namespace

std::vector<std::string> stageNames() {
  return {"min-conflict", "zero-conflict", "sequencing", "post-processing", "layer", "schedule", "clique"};
}

ExportedModel::ExportedModel(const Problem& problem, const std::string& stage, const Timetable& from)
    : problem_(problem),
      stage_(stageNamed(problem, stage, from)),
      program_(stage_ ? modelOf(*stage_, stageLabels(problem, *stage_))
                      : StageModel{cliqueModel(*problem.enrollment, examLabels(problem))}) {}

Timetable ExportedModel::timetable(const std::vector<double>& values) const {
  if (!stage_) return {};
  return completeGreedily(pairTables(problem_), stage_->after(program_.decode(values, stage_->tables)));
}

std::vector<double> ExportedModel::parse(std::string_view text, const std::string& file) const {
  std::vector<double> values = mip::parseSolution(model(), text, file);
  if (!model().admits(values)) {
    throw InputError("bad_solution", {file}, "its values do not satisfy the model",
                     "Check that the solver found a solution, and give the same problem, --set, --stage and "
                     "--from as for the export");
  }
  return values;
}

}  // namespace finals
