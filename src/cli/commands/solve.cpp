#include "cli/arguments.hpp"
#include "cli/console.hpp"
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
  std::string out = "out";
};

ExitCode runSolve(const SolveArguments& arguments) {
  const Operation operation(arguments.problem.read(), {});
  const OutputFolder folder = operation.folderAt(arguments.out);
  return deliver(operation, runWithProgress(operation, arguments.search), folder);
}

}  // namespace

Command solveCommand(CLI::App& program) {
  auto arguments = std::make_shared<SolveArguments>();
  CLI::App* command = program.add_subcommand("solve", "Make a schedule");
  arguments->problem.addTo(*command);
  command->add_option("--out", arguments->out, "Folder for the results (default: out)")->type_name("DIR");
  arguments->search.addTo(*command);
  addMethodOption(*command, arguments->search.method);
  addEngineOption(*command, arguments->search.engine);
  command->footer(kSolveExamples);
  return {command, [arguments] { return runSolve(*arguments); }};
}

}  // namespace finals
