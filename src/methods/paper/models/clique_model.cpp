#include "methods/paper/models/clique_model.hpp"

#include "methods/paper/engines.hpp"
#include "mip/highs.hpp"

namespace finals {

mip::Model cliqueModel(const Enrollment& enrollment, const Labels& labels) {
  const int exams = static_cast<int>(enrollment.exams.size());
  if (std::int64_t{exams} * exams > mip::mostTerms()) {
    throw InputError(
        "model_too_large", {"--engine mip"},
        fmt::format("the clique model has about {} terms, and this machine's memory holds about {}",
                    exams * exams, mip::mostTerms()),
        "Use --engine native");
  }
  Grid<std::uint8_t> shares(exams, exams);
  for (const PairCount& pair : enrollment.pairs)
    shares[pair.first][pair.second] = shares[pair.second][pair.first] = 1;
  mip::Model model(!labels.empty());
  const auto label = [&](int exam) { return labels.empty() ? "" : labels[exam]; };
  for (int exam = 0; exam < exams; ++exam) model.addVariable(-1, "x_{}", label(exam));
  for (int exam = 0; exam < exams; ++exam) {
    std::vector<mip::Coefficient> row;
    for (int other = 0; other < exams; ++other) {
      if (other != exam && shares[exam][other] == 0) row.push_back({other});
    }
    // The paper's h_e: with the exam in the clique, none of those that share no student with it is.
    const auto strangers = static_cast<double>(row.size());
    row.push_back({exam, strangers});
    if (strangers > 0) model.addRow(-mip::kInfinity, row, strangers, "strangers_{}", label(exam));
  }
  return model;
}

Clique largestCliqueByMip(const Enrollment& enrollment, const Budget& budget) {
  requireSolver();
  const mip::SolverResult outcome = mip::solve(cliqueModel(enrollment, {}), {}, budget, 1);
  Clique clique{.proven = outcome.proven};
  for (const ExamId exam : IdRange<ExamId>(outcome.values.size())) {
    if (outcome.values[exam] > 0.5) clique.exams.push_back(exam);
  }
  if (clique.exams.empty()) clique.exams = {ExamId{0}};
  return clique;
}

}  // namespace finals
