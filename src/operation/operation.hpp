#pragma once

#include "methods/method.hpp"
#include "methods/repair/repair.hpp"
#include "read/reader.hpp"
#include "read/schedule/schedule_file.hpp"
#include "score/changes.hpp"
#include "write/disk/output_folder.hpp"
#include "write/result_files.hpp"

namespace finals {

struct OperationResult {
  Solution solution;
  Evaluation evaluation;
  /// Empty unless it is of a repair.
  std::vector<Change> moves;
};

/// The path from a term that is read to a result that is written, for the commands and the library alike.
/// A schedule is a file, a folder of results, or the name of held tables. Bad input throws InputError.
class Operation {
 public:
  static Operation solving(const Reading& term) { return {term, Kind::solve}; }
  static Operation improving(const Reading& term, const std::filesystem::path& start);
  /// `moveCost` is in points.
  static Operation repairing(const Reading& term, const std::filesystem::path& published,
                             std::optional<int> maxMoves, std::optional<double> moveCost, Consent consent);
  /// `origin` names the term, should it have no rooms.
  static Operation assigningRooms(const Reading& term, const Origin& origin,
                                  const std::filesystem::path& times, Consent consent);
  /// Counts a schedule as it stands, without a search.
  static Operation counting(const Reading& term, const std::filesystem::path& schedule, Consent consent);

  const Problem& problem() const { return problem_; }
  /// The schedule that it starts from.
  const ScheduleReading& given() const { return given_; }

  /// Refuses a folder that cannot be written, or where a result would replace an input or an edited file.
  OutputFolder folderAt(const std::filesystem::path& path) const;
  /// The run's seconds count from `began`.
  OperationResult run(SolveOptions options = {},
                      Budget::Clock::time_point began = Budget::Clock::now()) const;
  /// Returns what it has written.
  ResultFiles write(const OperationResult& result, const OutputFolder& folder) const;

 private:
  enum class Kind { solve, repair, assignRooms, count };

  Operation(const Reading& term, Kind kind) : kind_(kind), problem_(term.problem), inputs_(term.files) {}
  /// No result may replace the schedule's files from now on.
  void startFrom(ScheduleReading schedule);
  Solution search(SolveOptions options) const;

  Kind kind_;
  Problem problem_;
  std::vector<std::filesystem::path> inputs_;
  ScheduleReading given_;
  RepairRequest repair_;
};

}  // namespace finals
