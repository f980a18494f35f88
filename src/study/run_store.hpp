#pragma once

#include "study/plan.hpp"

namespace finals {

/// What is kept of a run.
struct StoredRun {
  /// Empty where it failed.
  Timetable timetable;
  double seconds = 0;
  /// Why it failed, or has conflicts or broken rules: in a word, and in a sentence.
  std::string cause;
  std::string reason;
};

/// The cause of a run that has no result through no fault of its settings.
inline constexpr const char* kLostRun = "lost";

/// A folder for each finished run, named by its id. Each appears whole or not at all and is never replaced,
/// so any number of processes on any number of machines may work on one store, and be killed.
class RunStore {
 public:
  explicit RunStore(std::filesystem::path sweepFolder) : folder_(std::move(sweepFolder)) {}

  /// Relative to the sweep's folder.
  static std::filesystem::path folderOf(const PlannedRun& run) {
    return std::filesystem::path("runs") / run.id;
  }

  bool has(const PlannedRun& run) const;
  /// Nothing where the run is not there, or its files are damaged.
  std::optional<StoredRun> load(const PlannedRun& run) const;
  /// Solves on one thread. A failure is stored too.
  void solveAndStore(const Study& study, const PlannedRun& run) const;
  /// Takes those that are stored out of `runs`, and returns how many they were.
  std::size_t dropStored(std::vector<const PlannedRun*>& runs) const;
  /// The runs still to do. Those that failed or are damaged are cleared away, to be tried again.
  std::vector<const PlannedRun*> prepare(const Plan& plan, int threads) const;

 private:
  std::filesystem::path folder_;
};

}  // namespace finals
