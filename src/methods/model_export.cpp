#include "methods/model_export.hpp"

#include <algorithm>
#include <set>

#include "methods/clique_model.hpp"
#include "methods/layer_cake.hpp"
#include "methods/pipeline.hpp"
#include "methods/post_processing.hpp"
#include "mip/mps.hpp"
#include "search/greedy.hpp"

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
  Labels labels(stage.placement.exams);
  for (const ExamId exam : problem.examIds()) {
    const ExamId target = stage.projection.targetOf(exam);
    if (target != Projection::kLeftOut)
      labels[target] = stage.sequences ? fmt::format("block{}", stage.before[exam] + 1) : exams[exam];
  }
  return labels;
}

std::optional<StageProblem> stageNamed(const Problem& problem, const std::string& name,
                                       const Schedule& from) {
  if (name == "clique") return {};
  const SolveOptions options{.budget = Budget::ofSteps(5'000'000), .method = "gts", .engine = Engine::native};
  Pipeline pipeline(problem, options);
  if (name == "min-conflict") return minConflictStage(problem);
  if (name == "zero-conflict") return zeroConflictStage(problem);
  if (name == "layer") return firstLayer(problem);
  if (name == "schedule") {
    std::vector<ExamId> all;
    for (const ExamId exam : problem.examIds()) all.push_back(exam);
    return scheduleStage(name, pairPlacement(problem), all, Schedule(all.size(), kNoSlot));
  }
  if (from.empty()) pipeline.assignBlocks(minConflictStage(problem), 0.5);
  if (name == "sequencing") return sequencingStage(problem, from.empty() ? pipeline.finish().schedule : from);
  return postProcessingWindow(problem, pairPlacement(problem),
                              from.empty() ? pipeline.sequence(1).finish().schedule : from, 0);
}

}  // namespace

std::vector<std::string> stageNames() {
  return {"min-conflict", "zero-conflict", "sequencing", "post-processing", "layer", "schedule", "clique"};
}

ExportedModel::ExportedModel(const Problem& problem, const std::string& stage, const Schedule& from)
    : problem_(problem),
      stage_(stageNamed(problem, stage, from)),
      program_(stage_ ? modelOf(*stage_, stageLabels(problem, *stage_))
                      : StageModel{cliqueModel(*problem.enrollment, examLabels(problem))}) {}

Schedule ExportedModel::schedule(const std::vector<double>& values) const {
  if (!stage_) return {};
  return completeGreedily(pairPlacement(problem_), stage_->after(program_.decode(values, stage_->placement)));
}

std::vector<double> ExportedModel::parse(std::string_view text, const std::string& file) const {
  std::vector<double> values = mip::parseSolution(model(), text, file);
  if (!model().admits(values)) {
    throw InputError({file}, "its values do not satisfy the model",
                     "Check that the solver found a solution, and give the same problem, --set, --stage and "
                     "--from as for the export");
  }
  return values;
}

}  // namespace finals
