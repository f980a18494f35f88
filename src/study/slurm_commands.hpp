#pragma once

#include <string>
#include <vector>

/// Slurm's own commands, and what their answers mean. A refusal that waiting cannot mend is an InputError.
namespace finals::slurm {

/// The controller does not answer. A command that ended so may still have taken effect.
struct Outage {
  std::string complaint;
};

/// The user may not have so many more jobs in the queue, where each task of an array counts as one.
struct TooManyJobs {
  std::string complaint;
};

/// A task of an array, or several that wait together.
struct Task {
  enum class State { waiting, running, completed, aborted };

  std::string job;
  State state = State::running;
  /// Why it waits, in Slurm's word.
  std::string reason;

  bool hasEnded() const { return state == State::completed || state == State::aborted; }
};

/// The user's tasks of that name, with those that ended in the last few minutes. Throws Outage.
std::vector<Task> tasksNamed(const std::string& name);
/// Whether the user has any job in the queue. Throws Outage.
bool userHasJobs();
/// How many tasks an array may have. Throws Outage.
int mostTasks();
/// Runs sbatch, and returns the job's id. Throws Outage and TooManyJobs.
std::string submit(const std::vector<std::string>& arguments);
/// Throws Outage.
void cancel(const std::string& name);

/// Throws the InputError that passes on a command's complaint.
[[noreturn]] void giveUp(const std::string& complaint);

}  // namespace finals::slurm
