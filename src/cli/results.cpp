#include "cli/results.hpp"

#include "cli/console.hpp"
#include "cli/progress.hpp"
#include "read/text/text.hpp"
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
  if (!diagnosis.reason.empty()) say("{}", diagnosis.reason);
  if (!diagnosis.smallest)
    say("Time ran out, so this list may not be the smallest. A longer --time-limit may shorten it.");
}

void sayBound(const Run& run) {
  if (run.method != "anneal") return;
  const Stage& stage = run.stages.front();
  if (stage.proven) {
    say("No schedule is better than this one.");
  } else if (stage.bound > 0 && stage.bound >= stage.objective / 2) {
    // Further below, it says nothing of what a longer search could gain.
    say("No schedule scores below {}, which gives each student the calendar's best slots.",
        pointsText(stage.bound.value_or(0)));
  }
}

void sayStages(const Run& run) {
  if (run.method != "anneal" && run.method != "repair") {
    std::vector<std::vector<std::string>> rows{{"stage", "engine", "seconds", "objective", "bound"}};
    for (const Stage& stage : run.stages) {
      rows.push_back({stage.name, stage.engine, fmt::format("{:.1f}", stage.seconds),
                      pointsText(stage.objective),
                      stage.proven      ? "optimal"
                      : stage.bound > 0 ? pointsText(stage.bound.value_or(0))
                                        : ""});
    }
    say("");
    sayTable(rows, 2);
  }
  for (const Stage& stage : run.stages) {
    if (!stage.note.empty()) note("{}: {}", stage.name, stage.note);
  }
}

/// "best score 2610", and what that schedule still breaks.
std::string describeBest(const Rank& rank) {
  std::string text = "best score " + pointsText(rank.cost);
  if (const std::int64_t conflicts = rank.forbiddenConflicts + rank.conflicts; conflicts > 0)
    text += ", " + counted(conflicts, "conflict");
  if (rank.broken > 0 || rank.banned > 0) text += ", hard rules broken";
  return text;
}

/// Says at once what the search will not be able to mend.
void noteProof(const Diagnosis& diagnosis) {
  note("Not every student can have a seat. {}", diagnosis.reason);
  note("The search goes on for the best that can be had. Ctrl-C ends it early.");
}

}  // namespace

OperationResult runWithProgress(const Operation& operation, const SearchArguments& search) {
  SolveOptions options = search.options();
  ProgressDisplay display(options.budget);
  options.onStage = [&](const std::string& stage) { display.update(stage); };
  options.onBest = [&](const Timetable&, const Rank& rank) { display.update(describeBest(rank)); };
  options.onProof = noteProof;
  return operation.run(options, search.start);
}

void sayEvaluation(const Problem& problem, const Evaluation& evaluation) {
  say("\n{}{}ounted {}:", problem.title, problem.title.empty() ? "C" : ", c",
      evaluation.byStudent ? "student by student" : "from pair and triplet counts");
  std::vector<std::vector<std::string>> rows{{"", "", "cases", "paid for", "points"}};
  for (const Figure& figure : figuresOf(problem, evaluation)) {
    rows.push_back({figure.label, figure.key == figure.label ? "" : figure.key, std::to_string(figure.count),
                    figure.paidFor ? std::to_string(*figure.paidFor) : "", pointsText(figure.cost)});
  }
  rows.push_back({"Score", "lower is better", "", "", pointsText(evaluation.score)});
  sayTable(rows, 2);
  if (evaluation.byStudent) {
    say("\n{} of {} students have none of these.", evaluation.untroubledStudents,
        problem.enrollment->students.size());
  }
  if (!problem.weights.forbidConflicts)
    sayViolations("Students who are away, counted as two exams at once", evaluation.absences);
  sayViolations("Wishes not met", evaluation.wishes);
  sayViolations("Instructors with two exams at once", evaluation.instructorClashes);
  sayViolations("Hard rules broken", evaluation.violations);
}

void sayRequests(const Json& requests) {
  constexpr std::size_t kShown = 12;
  if (requests.empty()) return;
  std::vector<Json> unmet;
  std::ranges::copy_if(requests, std::back_inserter(unmet),
                       [](const Json& one) { return !one["met"].get<bool>(); });
  std::stable_partition(unmet.begin(), unmet.end(), [](const Json& one) { return one["weight"].is_null(); });
  say("\nRequests met: {} of {}.", requests.size() - unmet.size(), requests.size());
  for (std::size_t i = 0; i < std::min(kShown, unmet.size()); ++i) {
    std::string columns;
    for (const auto& column : unmet[i]["columns"].items()) {
      const std::string cell = tidy(column.value().get<std::string>());
      if (!cell.empty()) columns += fmt::format("; {}: {}", column.key(), inQuotes(cell));
    }
    say("  Not met: {}{}", unmet[i]["rule"].get<std::string>(), columns);
    say("    {}", unmet[i]["obstacle"].get<std::string>());
  }
  if (unmet.size() > kShown) say("  and {} more, which requests.csv lists.", unmet.size() - kShown);
}

void repeatWarnings(const Problem& problem) {
  if (!problem.warnings.empty()) say("\nCheck the data before you use this schedule:");
  for (const std::string& warning : describeAll(problem.warnings, asSetOption)) say("  Warning: {}", warning);
}

void sayWritten(const OutputFolder& folder, const std::map<std::string, std::string>& files) {
  say("\nWritten:");
  for (const auto& file : files) say("  {}", (folder.path() / file.first).string());
}

ExitCode deliver(const Operation& operation, const OperationResult& result, const OutputFolder& folder) {
  const Problem& problem = operation.problem();
  const Solution& solution = result.solution;
  const Evaluation& evaluation = result.evaluation;
  const ResultFiles written = operation.write(result, folder);
  noteAll(written.notes);
  sayStages(solution.run);
  sayEvaluation(problem, evaluation);
  sayRequests(written.requests);
  sayBound(solution.run);
  if (solution.run.diagnosis) sayDiagnosis(*solution.run.diagnosis);
  sayWritten(folder, written.files);
  repeatWarnings(problem);
  return exitCodeFor(evaluation);
}

}  // namespace finals
