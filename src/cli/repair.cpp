#include "methods/repair/repair.hpp"

#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "cli/progress.hpp"
#include "cli/results.hpp"
#include "read/times/schedule_file.hpp"
#include "score/rooms/room_changes.hpp"
#include "write/figures.hpp"
#include "write/files/moves_csv.hpp"
#include "write/rooms/rooms_csv.hpp"

namespace finals {
namespace {

constexpr const char* kRepairExamples = R"(Examples:
  finals repair spring.toml published/schedule.csv --out repaired
  finals repair spring.toml published/schedule.csv --set 'calendar.exclude=[4]' --max-moves 30)";

struct RepairArguments {
  ProblemArguments problem;
  SearchArguments search{.timeLimit = 8};
  std::string timetable;
  int maxMoves = -1;
  double moveCost = -1;
  std::string out = "repaired";
};

Solution repairWithProgress(const Problem& problem, const ScheduleReading& earlier,
                            const RepairArguments& arguments) {
  RepairRequest request{.earlier = earlier.timetable};
  request.movesForced = earlier.lostCount();
  if (arguments.maxMoves >= 0) request.maxMoves = arguments.maxMoves;
  if (arguments.moveCost >= 0) request.moveCost = std::llround(arguments.moveCost * kPoint);
  SolveOptions options = arguments.search.options();
  ProgressDisplay display(options.budget);
  options.onBest = [&](const Timetable&, const Rank& rank) { display.update(describeBest(rank)); };
  options.onProof = noteProof;
  return repair(problem, request, options);
}

void sayMoves(const Problem& problem, const std::vector<Change>& moves, const ScheduleReading& earlier) {
  say("\n{}",
      moves.empty() ? "No exam moves." : fmt::format("Exams that move or are new ({}):", moves.size()));
  std::vector<std::vector<std::string>> rows{{"exam", "from", "to", "what it gains", "students"}};
  for (const Change& move : moves) {
    rows.push_back({problem.exam(move.exam).name, describeOrigin(problem, move),
                    problem.calendar.label(move.to), describeGain(move),
                    std::to_string(problem.exam(move.exam).size)});
  }
  if (!moves.empty()) sayTable(rows, 4);
  for (const std::string& name : earlier.dropped) say("{} no longer has an exam.", name);
}

void sayNewRooms(const Problem& problem, const std::vector<Change>& moves, const Timetable& earlier,
                 const Timetable& later) {
  std::vector<std::vector<std::string>> rows{{"exam", "from", "to", "why"}};
  const auto add = [&](ExamId exam, const std::string& reason) {
    rows.push_back({problem.exam(exam).name, roomsText(problem, earlier, exam),
                    roomsText(problem, later, exam), reason});
  };
  for (const Change& move : moves) {
    if (roomsText(problem, earlier, move.exam) != roomsText(problem, later, move.exam))
      add(move.exam, "it has a new time");
  }
  for (const auto& [exam, reason] : roomChangesBetween(problem, earlier, later)) add(exam, reason);
  if (rows.size() == 1) return say("No exam changes its rooms.");
  say("\nExams that change rooms ({}):", rows.size() - 1);
  sayTable(rows, 4);
}

ExitCode runRepair(const RepairArguments& arguments) {
  Reading reading = arguments.problem.read();
  const Problem& problem = reading.problem;
  const ScheduleReading earlier =
      readEarlierSchedule(reading.files.emplace_back(scheduleFileAt(arguments.timetable)), problem);
  noteAll(earlier.notes);
  const OutputFolder folder(arguments.out, reading.files, ResultFiles::names(problem, arguments.out));
  Solution solution = repairWithProgress(problem, earlier, arguments);
  solution.run.seconds = secondsSince(arguments.search.start);

  std::vector<Change> moves = changesBetween(problem, earlier.timetable, solution.timetable);
  for (Change& move : moves) move.lostSlot = earlier.lostSlots[move.exam];
  sayMoves(problem, moves, earlier);
  if (problem.housing) sayNewRooms(problem, moves, earlier.timetable, solution.timetable);
  return deliver(problem, solution, folder,
                 {{"moves.csv", movesCsv(problem, moves, earlier.timetable, solution.timetable)}});
}

}  // namespace

Command repairCommand(CLI::App& program) {
  auto arguments = std::make_shared<RepairArguments>();
  CLI::App* command =
      program.add_subcommand("repair", "Fit a published schedule to changed data or rules, moving few exams");
  arguments->problem.addTo(*command);
  command->add_option("SCHEDULE", arguments->timetable, "The schedule as it was published")
      ->required()
      ->type_name("");
  command
      ->add_option("--max-moves", arguments->maxMoves, "Move at most this many exams; new ones do not count")
      ->type_name("N")
      ->check(between(0, 1e9));
  command->add_option("--move-cost", arguments->moveCost, "What a move must gain (default: 25 back-to-backs)")
      ->type_name("POINTS")
      ->check(between(0, 1e6));
  command->add_option("--out", arguments->out, "Folder for the results (default: repaired)")
      ->type_name("DIR");
  arguments->search.addTo(*command);
  command->footer(kRepairExamples);
  return {command, [arguments] { return runRepair(*arguments); }};
}

}  // namespace finals
