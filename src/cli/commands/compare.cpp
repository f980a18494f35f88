#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "cli/results.hpp"
#include "read/schedule/schedule_file.hpp"
#include "write/files/comparison.hpp"
#include "write/files/csv.hpp"
#include "write/page/report.hpp"
#include "write/page/view.hpp"

namespace finals {
namespace {

struct CompareArguments {
  ProblemArguments problem;
  std::vector<std::string> schedules;
  std::string out;
};

ExitCode runCompare(const CompareArguments& arguments) {
  constexpr std::size_t kShown = 15;
  Reading reading = arguments.problem.read();
  const Problem& problem = reading.problem;
  std::vector<NamedSchedule> schedules;
  ExitCode code = kDone;
  for (const std::string& name : arguments.schedules) {
    const ScheduleReading given =
        readSchedule(name, problem, Consent::toLengthsAndRooms(arguments.problem.overrides), reading.source);
    reading.files.insert(reading.files.end(), given.files.begin(), given.files.end());
    noteAll(given.notes);
    schedules.push_back({name, given.timetable, evaluate(problem, given.timetable)});
    code = std::max(code, exitCodeFor(schedules.back().evaluation));
  }
  sayTable(comparisonRows(problem, schedules, true));
  TextRows differences = differenceRows(problem, schedules);
  std::map<std::string, std::string> files{
      {"comparison.csv", rowsCsv(comparisonRows(problem, schedules, false))},
      {"differences.csv", rowsCsv(differences)}};
  const std::size_t count = differences.size() - 1;
  say("\nExams in different slots{}: {}{}", problem.roomProblem ? " or rooms" : "", count,
      count > kShown ? ". The largest are below, and --out writes them all." : "");
  differences.resize(std::min(count, kShown) + 1);
  if (count > 0) sayTable(differences);
  if (arguments.out.empty()) return code;
  const OutputFolder folder(arguments.out, reading.files,
                            {"comparison.csv", "differences.csv", "report.html"});
  Json views = Json::array();
  for (const NamedSchedule& one : schedules)
    views.push_back({{"name", one.name}, {"view", scheduleView(problem, one.timetable, one.evaluation, {})}});
  addReport({{"kind", "comparison"}, {"title", problem.title}, {"schedules", views}}, files);
  addExcelCopies(files);
  folder.publish(files);
  sayWritten(folder, files);
  return code;
}

}  // namespace

Command compareCommand(CLI::App& program) {
  auto arguments = std::make_shared<CompareArguments>();
  CLI::App* command = program.add_subcommand("compare", "Show schedules side by side");
  arguments->problem.addTo(*command);
  command->add_option("SCHEDULE", arguments->schedules, "Schedules, or folders of results")
      ->required()
      ->type_name("");
  command->add_option("--out", arguments->out, "Also write the comparison as files")->type_name("DIR");
  command->footer("Example:\n  finals compare sample today/schedule.csv out/schedule.csv --out comparison");
  return {command, [arguments] { return runCompare(*arguments); }};
}

}  // namespace finals
