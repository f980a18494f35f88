#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "cli/progress.hpp"
#include "cli/results.hpp"

namespace finals {
namespace {

constexpr const char* kSolveExamples = R"(Examples:
  finals solve sample --out out
  finals solve enrollments.csv --set calendar.days=6 --time-limit 60
  finals solve spring.toml --set 'calendar.exclude=["Sun"]' --out no-sunday

Ctrl-C ends the search early, and writes the best schedule so far.)";

struct SolveArguments {
  ProblemArguments problem;
  SearchArguments search;
  std::string method = "anneal";
  std::string engine = "auto";
  std::string out = "out";
};

Solution solveWithProgress(const Problem& problem, const SolveArguments& arguments) {
  SolveOptions options = arguments.search.options();
  options.method = arguments.method;
  options.engine = engineNamed(arguments.engine);
  ProgressDisplay display(options.budget);
  options.onStage = [&](const std::string& stage) { display.update(stage); };
  options.onBest = [&](const Timetable&, const Rank& rank) { display.update(describeBest(rank)); };
  options.onProof = noteProof;
  return solve(problem, options);
}

ExitCode runSolve(const SolveArguments& arguments) {
  const Reading reading = arguments.problem.read();
  const Problem& problem = reading.problem;
  const OutputFolder folder(arguments.out, reading.files, ResultFiles::names(problem, arguments.out));
  Solution solution = solveWithProgress(problem, arguments);
  solution.run.seconds = secondsSince(arguments.search.start);
  return deliver(problem, solution, folder);
}

}  // namespace

Command solveCommand(CLI::App& program) {
  auto arguments = std::make_shared<SolveArguments>();
  CLI::App* command = program.add_subcommand("solve", "Make a schedule");
  arguments->problem.addTo(*command);
  command->add_option("--out", arguments->out, "Folder for the results (default: out)")->type_name("DIR");
  arguments->search.addTo(*command);
  addMethodOption(*command, arguments->method);
  addEngineOption(*command, arguments->engine);
  command->footer(kSolveExamples);
  return {command, [arguments] { return runSolve(*arguments); }};
}

}  // namespace finals
