#pragma once

#include "study/run_store.hpp"
#include "study/slurm_commands.hpp"

namespace finals {

struct SlurmOptions {
  std::string partition;
  std::string account;
  /// For each task, as sbatch takes it. By default it follows from the runs' time limit.
  std::string time;
  /// Return once the jobs are submitted.
  bool detach = false;
  /// The seconds that a file from a node may take to show here. NFS takes up to 60 by default.
  double fileDelay = 70;
};

/// The jobs of one sweep folder. They are known by a name made from its path, so a sweep can be left and
/// picked up with nothing to remember. The cluster's nodes must see the same files and program.
class SlurmJobs {
 public:
  explicit SlurmJobs(const std::filesystem::path& sweepFolder);

  const std::filesystem::path& folder() const { return folder_; }
  std::vector<slurm::Task> tasks() const { return slurm::tasksNamed(jobName_); }
  /// Deals the runs out to so many tasks, and returns the job's id. Throws as slurm::submit does.
  std::string submit(const Study& study, const std::vector<const PlannedRun*>& runs, int taskCount,
                     const SlurmOptions& options) const;
  /// Also leaves a mark, which tells a process that follows the jobs not to submit them again.
  void cancel() const;
  bool wereCancelled() const;
  void forgetCancellation() const;

 private:
  std::string script(const Study& study, const std::vector<std::vector<std::int64_t>>& tasks) const;

  std::filesystem::path folder_;
  std::filesystem::path cancelled_;
  std::string jobName_;
};

}  // namespace finals
