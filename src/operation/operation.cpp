#include "operation/operation.hpp"

#include <cmath>

#include "methods/rooms/assign_rooms.hpp"
#include "read/tables/held_tables.hpp"
#include "write/files/csv.hpp"
#include "write/files/moves_csv.hpp"

namespace finals {

Operation Operation::improving(const Reading& term, const std::filesystem::path& start) {
  Operation operation(term, Kind::solve);
  operation.given_ = readEarlierSchedule(operation.addInput(start), term.problem);
  return operation;
}

Operation Operation::repairing(const Reading& term, const std::filesystem::path& published,
                               std::optional<int> maxMoves, std::optional<double> moveCost) {
  Operation operation(term, Kind::repair);
  operation.given_ = readEarlierSchedule(operation.addInput(published), term.problem);
  operation.repair_ = {.earlier = operation.given_.timetable,
                       .movesForced = operation.given_.lostCount(),
                       .maxMoves = maxMoves};
  if (moveCost) operation.repair_.moveCost = std::llround(*moveCost * kPoint);
  return operation;
}

Operation Operation::assigningRooms(const Reading& term, const Origin& origin,
                                    const std::filesystem::path& times) {
  if (!term.problem.housing) {
    throw InputError(
        origin, "this term has no rooms",
        R"(Name a table with "room" and "seats" under [data], or add: --set data.rooms=rooms.csv)");
  }
  // Its old rooms may be gone, and are not wanted.
  Problem timesOnly = term.problem;
  timesOnly.housing = nullptr;
  Operation operation(term, Kind::assignRooms);
  operation.given_ = readSchedule(operation.addInput(times), timesOnly);
  return operation;
}

Operation Operation::counting(const Reading& term, const std::filesystem::path& schedule) {
  Operation operation(term, Kind::count);
  operation.given_ = readSchedule(operation.addInput(schedule), term.problem);
  return operation;
}

std::filesystem::path Operation::addInput(const std::filesystem::path& schedule) {
  if (HeldTables::find(schedule) != nullptr) return schedule;
  std::filesystem::path file = scheduleFileAt(schedule);
  // A library's caller may change its working folder between reading and writing.
  std::error_code unnamed;
  inputs_.push_back(std::filesystem::absolute(file, unnamed));
  return file;
}

OutputFolder Operation::folderAt(const std::filesystem::path& path) const {
  std::vector<std::string> names = ResultFiles::names(problem_, path);
  if (kind_ == Kind::repair) names.emplace_back("moves.csv");
  return {path, inputs_, names};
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
  addExcelCopies(written.files, ResultFiles::privateNames());
  folder.publish(written.files, ResultFiles::privateNames());
  return written;
}

}  // namespace finals
