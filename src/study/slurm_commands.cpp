#include "study/slurm_commands.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>

#include "model/input_error.hpp"
#include "read/cells/values.hpp"
#include "read/text/text.hpp"
#include "study/process.hpp"

namespace finals::slurm {
namespace {

/// More tasks than this gain little.
constexpr int kMostTasks = 1000;

bool mentionsAny(const std::string& text, std::initializer_list<std::string_view> phrases) {
  return std::any_of(phrases.begin(), phrases.end(),
                     [&](std::string_view phrase) { return text.find(phrase) != std::string::npos; });
}

/// Ours, without the user's defaults that would hide our jobs from squeue and scancel or make sbatch wait.
std::vector<std::string> slurmEnvironment() {
  std::vector<std::string> variables;
  for (char** variable = environ; *variable != nullptr; ++variable) {
    const std::string text = *variable;
    if (text.starts_with("SBATCH_CLUSTERS=")) {
      // Only sbatch reads this name, and the others must look where the job went.
      variables.insert(variables.begin(), "SLURM" + text.substr(text.find('_')));
    } else if (!text.starts_with("SQUEUE_") && !text.starts_with("SCANCEL_") &&
               !text.starts_with("SBATCH_WAIT=")) {
      variables.push_back(text);
    }
  }
  return variables;
}

std::string ask(const std::vector<std::string>& command) {
  const ProcessResult result = runProcess(command, slurmEnvironment());
  if (result.succeeded) return result.output;
  const std::string complaint =
      fmt::format("{} failed ({})", command.front(), fmt::join(splitAtAny(result.complaint, "\n"), "; "));
  const bool submits = command.front() == "sbatch";
  if (submits && mentionsAny(complaint, {"MaxSubmit", "GrpSubmit", "job submit limit", "job queue full",
                                         "temporarily unable to accept job"}))
    throw TooManyJobs{complaint};
  if (mentionsAny(complaint,
                  {"Unable to contact slurm controller", "Socket timed out", "Zero Bytes were",
                   "Connection refused", "Connection reset", "Connection timed out", "standby mode",
                   "Transport endpoint", "temporarily unavailable", "slurm_load_jobs error"}))
    throw Outage{complaint};
  giveUp(complaint);
}

std::string ownUser() { return fmt::format("--user={}", getuid()); }

Task::State stateNamed(const std::string& name) {
  if (name == "PENDING") return Task::State::waiting;
  if (name == "COMPLETED") return Task::State::completed;
  return mentionsAny(name, {"BOOT_FAIL", "CANCELLED", "DEADLINE", "FAILED", "NODE_FAIL", "OUT_OF_MEMORY",
                            "PREEMPTED", "REVOKED", "TIMEOUT"})
             ? Task::State::aborted
             : Task::State::running;
}

std::vector<Task> ownTasks(const std::vector<std::string>& filters) {
  std::vector<std::string> command{"squeue", "--noheader", "--all", ownUser(), "--format=%F|%T|%r"};
  command.insert(command.end(), filters.begin(), filters.end());
  std::vector<Task> tasks;
  for (const std::string& line : splitAtAny(ask(command), "\n")) {
    if (line.starts_with("CLUSTER:")) continue;
    std::vector<std::string> fields = splitAtAny(line, "|");
    fields.resize(3);
    tasks.push_back({fields[0], stateNamed(fields[1]), fields[2] == "None" ? "" : fields[2]});
  }
  return tasks;
}

}  // namespace

std::vector<Task> tasksNamed(const std::string& name) { return ownTasks({"--name=" + name, "--states=all"}); }

bool userHasJobs() { return !ownTasks({}).empty(); }

int mostTasks() {
  const std::string settings = ask({"scontrol", "show", "config"});
  int most = kMostTasks;
  for (const std::string_view limit : {"MaxArraySize", "max_array_tasks"}) {
    const std::size_t at = settings.find(limit);
    if (at == std::string::npos) continue;
    const std::vector<std::string> words = splitAtAny(settings.substr(at + limit.size(), 40), " =,\n");
    if (!words.empty()) most = std::min(most, parseWhole(words.front()).value_or(most));
  }
  if (most < 1)
    throw InputError("slurm_failed", {"--slurm"}, "this cluster allows no job arrays",
                     "Run the sweep without --slurm, inside one job with many cores");
  return most;
}

std::string submit(const std::vector<std::string>& arguments) {
  std::vector<std::string> command{"sbatch", "--parsable"};
  command.insert(command.end(), arguments.begin(), arguments.end());
  const std::string answer = ask(command);
  const std::string lastLine = answer.substr(answer.rfind('\n') + 1);
  return lastLine.substr(0, lastLine.find(';'));
}

void cancel(const std::string& name) { ask({"scancel", ownUser(), "--name=" + name}); }

void giveUp(const std::string& complaint) {
  throw InputError("slurm_failed", {"--slurm"}, complaint,
                   "Run this where Slurm's commands work, and check the partition, account and time. No "
                   "finished run is lost");
}

}  // namespace finals::slurm
