#include "cli/results.hpp"

#include "cli/console.hpp"
#include "write/figures.hpp"

namespace finals {
namespace {

void sayViolations(std::string_view heading, const std::vector<Violation>& violations) {
  constexpr std::size_t kShown = 12;
  if (violations.empty()) return;
  say("\n{} ({}):", heading, violations.size());
  for (std::size_t i = 0; i < std::min(kShown, violations.size()); ++i) {
    say("  {}: {}", violations[i].rule, violations[i].message);
  }
  if (violations.size() > kShown) say("  and {} more, which the summary lists.", violations.size() - kShown);
}

}  // namespace

std::string describeBest(const Rank& rank) {
  std::string text = "best score " + pointsText(rank.cost);
  if (rank.forbiddenConflicts > 0) text += fmt::format(", {} conflicts", rank.forbiddenConflicts);
  if (rank.broken > 0) text += fmt::format(", {} rules broken", rank.broken);
  return text;
}

void sayEvaluation(const Problem& problem, const Evaluation& evaluation) {
  say("\n{}{}ounted {}:", problem.title, problem.title.empty() ? "C" : ", c",
      evaluation.byStudent ? "student by student" : "from pair and triplet counts");
  std::vector<std::vector<std::string>> rows{{"", "", "cases", "points"}};
  for (const Figure& figure : figuresOf(problem, evaluation)) {
    rows.push_back({figure.label, figure.key == figure.label ? "" : figure.key, std::to_string(figure.count),
                    pointsText(figure.cost)});
  }
  rows.push_back({"Score", "lower is better", "", pointsText(evaluation.score)});
  sayTable(rows, 2);
  if (evaluation.byStudent) {
    say("\n{} of {} students have none of these.", evaluation.untroubledStudents,
        problem.enrollment->students.size());
  }
  if (evaluation.overlaps > 0)
    say("Overlaps, where a student's exam runs into their next: {}.", evaluation.overlaps);
  sayViolations("Wishes not met", evaluation.wishes);
  sayViolations("Instructors with two exams at once", evaluation.instructorClashes);
  sayViolations("Hard rules broken", evaluation.violations);
}

void sayDiagnosis(const Diagnosis& diagnosis) {
  if (diagnosis.proved) {
    say("\nProved impossible: no schedule keeps {}",
        diagnosis.rules.size() == 1 ? "this rule:" : "all of these rules:");
  } else {
    say("\nNo schedule without these faults was found in time, but none was proved impossible.");
    say("A longer --time-limit may find one.{}",
        diagnosis.rules.empty() ? "" : " One was found without any one of these:");
  }
  for (const std::string& rule : diagnosis.rules) say("  - {}", rule);
  if (diagnosis.proved) say("{}", diagnosis.reason);
}

void publish(const OutputFolder& folder, const ResultFiles& result) {
  folder.publish(result.files, ResultFiles::privateNames());
  noteAll(result.notes);
}

void sayWritten(const OutputFolder& folder, const std::map<std::string, std::string>& files) {
  say("\nWritten:");
  for (const auto& file : files) say("  {}", (folder.path() / file.first).string());
}

}  // namespace finals
