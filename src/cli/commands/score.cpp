#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "cli/results.hpp"
#include "write/files/requests.hpp"
#include "write/files/summary.hpp"

namespace finals {
namespace {

struct ScoreArguments {
  ProblemArguments problem;
  std::string timetable;
  bool json = false;
  std::string out;
};

std::filesystem::path scheduleOf(const ScoreArguments& arguments, const Reading& reading) {
  if (!arguments.timetable.empty()) return arguments.timetable;
  // UniTime's solution is its problem too.
  const auto& foreign = reading.problem.foreign;
  if (foreign && foreign->isSolution(reading.files.front())) return reading.files.front();
  throw InputError("missing_option", {"score"}, "SCHEDULE is required",
                   "Name it after the term, as in: finals score sample out");
}

ExitCode runScore(const ScoreArguments& arguments) {
  const Reading reading = arguments.problem.read();
  const Operation operation =
      Operation::onFile(reading, {Operation::Kind::count}, scheduleOf(arguments, reading),
                        Consent::toLengthsAndRooms(arguments.problem.overrides));
  noteAll(operation.given().notes);
  const OperationResult result = operation.run();
  const Problem& problem = operation.problem();
  const Timetable& timetable = result.solution.timetable;
  const Evaluation& evaluation = result.evaluation;
  if (arguments.json) {
    std::fputs(jsonText(summaryJson(problem, timetable, evaluation, {})).c_str(), stdout);
  } else {
    sayEvaluation(problem, evaluation);
    sayRequests(requestsJson(problem, timetable));
  }
  if (!arguments.out.empty()) {
    const OutputFolder folder = operation.folderAt(arguments.out);
    const ResultFiles written = operation.write(result, folder);
    noteAll(written.notes);
    if (!arguments.json) sayWritten(folder, written.files);
  }
  if (!arguments.json) repeatWarnings(problem);
  return exitCodeFor(evaluation);
}

}  // namespace

Command scoreCommand(CLI::App& program) {
  auto arguments = std::make_shared<ScoreArguments>();
  CLI::App* command =
      program.add_subcommand("score", "Count the hardships in a schedule, and check it against the rules");
  arguments->problem.addTo(*command);
  command->add_option("SCHEDULE", arguments->timetable, "A table with exam and slot, or exam, date and start")
      ->type_name("");
  command->add_flag("--json", arguments->json, "Print the summary as JSON");
  command->add_option("--out", arguments->out, "Also write the files that solve writes")->type_name("DIR");
  command->footer(
      "Examples:\n  finals score sample out/schedule.csv\n"
      "  finals score spring.toml edited.xlsx --out final");
  return {command, [arguments] { return runScore(*arguments); }};
}

}  // namespace finals
