#pragma once

#include <functional>

#include "study/run_store.hpp"

namespace finals {

struct SlurmOptions {
  std::string partition;
  std::string account;
  /// For each task, as sbatch takes it. By default it follows from the runs' time limit.
  std::string time;
  /// Return once the jobs are submitted.
  bool detach = false;
};

/// The jobs of one sweep folder. They are known by a name made from its path, so a sweep can be left and
/// picked up with nothing to remember. The cluster's nodes must see the same files and program.
class SlurmSweep {
 public:
  explicit SlurmSweep(const std::filesystem::path& sweepFolder);

  using Progress = std::function<void(std::size_t runsLeft, const std::string& news)>;
  /// Submits the runs as a job array, follows it, and submits again what was lost.
  /// Returns false where it left them: detached, or cancelled.
  bool run(const Plan& plan, std::vector<const PlannedRun*> pending, const SlurmOptions& options,
           const Progress& progress) const;
  void cancel() const;

 private:
  bool hasJobs() const;
  std::string submit(const Study& study, const std::vector<const PlannedRun*>& runs,
                     const SlurmOptions& options) const;
  std::string script(const Study& study, const std::vector<std::vector<std::int64_t>>& tasks) const;

  std::filesystem::path folder_;
  std::filesystem::path cancelled_;
  std::string jobName_;
};

}  // namespace finals
