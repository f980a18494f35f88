#include "cli/arguments.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/progress.hpp"
#include "cli/results.hpp"
#include "methods/rooms/assign_rooms.hpp"
#include "read/times/schedule_file.hpp"

namespace finals {
namespace {

constexpr const char* kRoomsExamples = R"(Examples:
  finals rooms spring.toml published/schedule.csv --out housed
  finals rooms spring.toml published/schedule.csv --set data.rooms=rooms.xlsx --set rooms.share=never
Every room is chosen anew. To keep the rooms that a schedule has, use repair.)";

struct RoomsArguments {
  ProblemArguments problem;
  SearchArguments search{.timeLimit = 10};
  std::string schedule;
  std::string engine = "auto";
  std::string out = "housed";
};

Solution assignWithProgress(const Problem& problem, const Timetable& times, const RoomsArguments& arguments) {
  SolveOptions options = arguments.search.options();
  options.engine = engineNamed(arguments.engine);
  ProgressDisplay display(options.budget);
  options.onStage = [&](const std::string& stage) { display.update(stage); };
  options.onBest = [&](const Timetable&, const Rank& rank) { display.update(describeBest(rank)); };
  options.onProof = noteProof;
  return assignRooms(problem, times, options);
}

ExitCode runRooms(const RoomsArguments& arguments) {
  Reading reading = arguments.problem.read();
  const Problem& problem = reading.problem;
  if (!problem.housing) {
    throw InputError(
        {arguments.problem.source}, "this term has no rooms",
        R"(Name a table with "room" and "seats" under [data], or add: --set data.rooms=rooms.csv)");
  }
  // Its old rooms may be gone, and are not wanted.
  Problem timesOnly = problem;
  timesOnly.housing = nullptr;
  const ScheduleReading given =
      readSchedule(reading.files.emplace_back(scheduleFileAt(arguments.schedule)), timesOnly);
  noteAll(given.notes);
  const OutputFolder folder(arguments.out, reading.files, ResultFiles::names(problem, arguments.out));
  Solution solution = assignWithProgress(problem, given.timetable, arguments);
  solution.run.seconds = secondsSince(arguments.search.start);
  return deliver(problem, solution, folder);
}

}  // namespace

Command roomsCommand(CLI::App& program) {
  auto arguments = std::make_shared<RoomsArguments>();
  CLI::App* command = program.add_subcommand("rooms", "Give rooms to a schedule whose times are settled");
  arguments->problem.addTo(*command);
  command->add_option("SCHEDULE", arguments->schedule, "The times, which stay as they are")
      ->required()
      ->type_name("");
  command->add_option("--out", arguments->out, "Folder for the results (default: housed)")->type_name("DIR");
  arguments->search.addTo(*command);
  addEngineOption(*command, arguments->engine);
  command->footer(kRoomsExamples);
  return {command, [arguments] { return runRooms(*arguments); }};
}

}  // namespace finals
