#include "operation/operation.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "methods/rooms/assign_rooms.hpp"
#include "read/schedule/folder_edits.hpp"
#include "write/files/csv.hpp"
#include "write/files/moves_csv.hpp"

namespace finals {
namespace {

/// Throws InputError where any file of the result has been edited. OutputFolder asks while it holds the
/// folder's lock, so another run's files are never seen half replaced, and asks again just before it writes.
bool isUneditedResult(const std::filesystem::path& file) {
  const std::filesystem::path schedule = file.parent_path() / "schedule.csv";
  // One look at the folder covers all its files.
  if (file == schedule || !std::filesystem::exists(schedule)) {
    std::vector<std::string> names;
    for (const std::filesystem::path& edited : editedFilesIn(file.parent_path())) {
      if (isOwnResult(edited)) names.push_back(edited.filename());
    }
    if (names.size() == 1) {
      throw InputError("edited_result", {file.parent_path() / names.front()},
                       "this file has been edited, and the new result would replace it",
                       "Choose another folder for the results, or move the file out of this one");
    }
    if (!names.empty()) {
      throw InputError("edited_result", {file.parent_path()},
                       fmt::format("these files have been edited, and the new result would replace them: {}",
                                   fmt::join(names, ", ")),
                       "Choose another folder for the results, or move all these files out of this one");
    }
  }
  return isOwnResult(file);
}

}  // namespace

Operation Operation::improving(const Reading& term, const std::filesystem::path& start) {
  Operation operation(term, Kind::solve);
  operation.startFrom(readEarlierSchedule(start, term.problem, {.rooms = true}, term.source));
  return operation;
}

Operation Operation::repairing(const Reading& term, const std::filesystem::path& published,
                               std::optional<int> maxMoves, std::optional<double> moveCost, Consent consent) {
  Operation operation(term, Kind::repair);
  operation.startFrom(readEarlierSchedule(published, term.problem, consent, term.source));
  operation.repair_ = {.earlier = operation.given_.timetable,
                       .movesForced = operation.given_.lostCount(),
                       .maxMoves = maxMoves};
  if (moveCost) operation.repair_.moveCost = std::llround(*moveCost * kPoint);
  return operation;
}

Operation Operation::assigningRooms(const Reading& term, const Origin& origin,
                                    const std::filesystem::path& times, Consent consent) {
  if (!term.problem.housing) {
    throw InputError("no_rooms", origin, "this term has no rooms",
                     {R"(Name a table with "room" and "seats" in data.rooms)",
                      {.key = "data.rooms", .example = {"rooms.csv"}}});
  }
  // Its old rooms may be gone, and are not wanted.
  Problem timesOnly = term.problem;
  timesOnly.housing = nullptr;
  consent.rooms = true;
  Operation operation(term, Kind::assignRooms);
  operation.startFrom(readSchedule(times, timesOnly, consent, term.source));
  return operation;
}

Operation Operation::counting(const Reading& term, const std::filesystem::path& schedule, Consent consent) {
  Operation operation(term, Kind::count);
  operation.startFrom(readSchedule(schedule, term.problem, consent, term.source));
  return operation;
}

void Operation::startFrom(ScheduleReading schedule) {
  given_ = std::move(schedule);
  // A library's caller may change its working folder between reading and writing.
  std::error_code unnamed;
  for (const std::filesystem::path& file : given_.files)
    inputs_.push_back(std::filesystem::absolute(file, unnamed));
}

OutputFolder Operation::folderAt(const std::filesystem::path& path) const {
  std::vector<std::string> names = ResultFiles::names(problem_, path);
  if (kind_ == Kind::repair) names.emplace_back("moves.csv");
  return {path, inputs_, names, isUneditedResult};
}

Solution Operation::search(SolveOptions options) const {
  if (kind_ == Kind::repair) return repair(problem_, repair_, std::move(options));
  if (kind_ == Kind::assignRooms) return assignRooms(problem_, given_.timetable, std::move(options));
  options.start = given_.timetable;
  return solve(problem_, std::move(options));
}

OperationResult Operation::run(SolveOptions options, Budget::Clock::time_point began) const {
  if (kind_ == Kind::count) return {{given_.timetable}, evaluate(problem_, given_.timetable)};
  OperationResult result{search(std::move(options))};
  result.solution.run.seconds = secondsSince(began);
  result.evaluation = evaluate(problem_, result.solution.timetable);
  if (kind_ == Kind::repair) {
    result.moves = changesBetween(problem_, given_.timetable, result.solution.timetable, given_.lostRooms);
    for (Change& move : result.moves) move.lostSlot = given_.lostSlots[move.exam];
  }
  return result;
}

ResultFiles Operation::write(const OperationResult& result, const OutputFolder& folder) const {
  const Timetable& timetable = result.solution.timetable;
  ResultFiles written(problem_, timetable, result.evaluation, result.solution.run);
  if (kind_ == Kind::repair)
    written.files["moves.csv"] =
        movesCsv(problem_, result.moves, given_.timetable, timetable, given_.lostRooms);
  const std::set<std::string> secret = ResultFiles::privateNames(problem_);
  addExcelCopies(written.files, secret);
  written.addDigests();
  folder.publish(written.files, secret);
  return written;
}

}  // namespace finals
