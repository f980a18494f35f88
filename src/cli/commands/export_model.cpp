#include <fmt/format.h>

#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "cli/results.hpp"
#include "methods/paper/models/model_export.hpp"
#include "mip/mps.hpp"
#include "model/limits.hpp"
#include "read/schedule/schedule_file.hpp"
#include "read/source/bytes.hpp"

namespace finals {
namespace {

constexpr const char* kExportExamples = R"(Examples:
  finals export-model spring.toml --stage sequencing --from out/schedule.csv --out order.mps
  cbc order.mps solve solution order.sol
  finals export-model spring.toml --stage sequencing --from out/schedule.csv --solution order.sol --out better)";

struct ExportArguments {
  ProblemArguments problem;
  std::string stage;
  std::string from;
  std::string solution;
  std::string out;
};

ExitCode importSolution(const ExportArguments& arguments, Reading& reading, const ExportedModel& exported) {
  const Problem& problem = reading.problem;
  const std::vector<double> values =
      exported.parse(readBytes(arguments.solution, limits::kFileBytes), arguments.solution);
  const double objective = exported.model().objective(values);
  say("The solution's objective is {:.10g}.", objective);
  const Timetable timetable = exported.timetable(values);
  if (timetable.empty()) {
    for (const ExamId exam : problem.examIds()) {
      if (values[exam] > 0) say("  {}", problem.exam(exam).name);
    }
    return kDone;
  }
  reading.files.emplace_back(arguments.solution);
  const Operation operation(reading, {});
  const Stage stage{.name = arguments.stage, .engine = "mip", .objective = std::llround(objective * kPoint)};
  const Solution solution{timetable, {.method = "imported", .stages = {stage}}};
  return deliver(operation, {solution, evaluate(problem, timetable)}, operation.folderAt(arguments.out));
}

ExitCode runExport(const ExportArguments& arguments) {
  Reading reading = arguments.problem.read();
  Timetable from;
  if (!arguments.from.empty()) {
    const ScheduleReading given =
        readSchedule(arguments.from, reading.problem, {.lengths = true, .rooms = true}, reading.source);
    reading.files.insert(reading.files.end(), given.files.begin(), given.files.end());
    from = given.timetable;
  }
  const Problem asInThePaper = withPapersObjective(withPins(reading.problem, reading.pins));
  const ExportedModel exported(asInThePaper, arguments.stage, from);
  if (!arguments.solution.empty()) return importSolution(arguments, reading, exported);
  const std::filesystem::path file = arguments.out;
  if (!file.has_filename())
    throw InputError("not_a_file", {file}, "this is a folder", "Name a file, such as model.mps");
  const mip::Model& model = exported.model();
  OutputFolder(file.has_parent_path() ? file.parent_path() : ".", reading.files, {file.filename()})
      .publish({{file.filename(), mip::mpsText(model, arguments.stage)}});
  say("Written: {}, with {} variables, {} rows and {} terms.", file.string(), model.variables(), model.rows(),
      model.terms.size());
  return kDone;
}

}  // namespace

Command exportModelCommand(CLI::App& program) {
  auto arguments = std::make_shared<ExportArguments>();
  CLI::App* command = program.add_subcommand(
      "export-model", "Write a stage's integer program for another solver, or read its solution back");
  arguments->problem.addTo(*command);
  command->add_option("--stage", arguments->stage, "Which of the paper's models")
      ->required()
      ->type_name("")
      ->check(CLI::IsMember(stageNames()));
  command
      ->add_option("--from", arguments->from, "The schedule that sequencing or post-processing begins with")
      ->type_name("SCHEDULE");
  command
      ->add_option("--solution", arguments->solution,
                   "Read this solution, and write its schedule to the folder --out")
      ->type_name("FILE");
  command->add_option("--out", arguments->out, "The MPS file to write")->type_name("FILE.mps")->required();
  command->footer(kExportExamples);
  return {command, [arguments] { return runExport(*arguments); }};
}

}  // namespace finals
