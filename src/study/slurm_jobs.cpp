#include "study/slurm_jobs.hpp"

#include <fmt/format.h>

#include <cmath>

#include "model/basics/digest.hpp"
#include "study/process.hpp"
#include "study/shared_folder.hpp"

namespace finals {

SlurmJobs::SlurmJobs(const std::filesystem::path& sweepFolder)
    : folder_(std::filesystem::canonical(sweepFolder)),
      cancelled_(folder_ / "slurm" / "cancelled"),
      jobName_("finals-" + digestOf(folder_.string())) {}

void SlurmJobs::cancel() const {
  shared::addFile(cancelled_, "");
  try {
    slurm::cancel(jobName_);
  } catch (const slurm::Outage& outage) {
    slurm::giveUp(outage.complaint);
  }
}

bool SlurmJobs::wereCancelled() const {
  return shared::namesIn(cancelled_.parent_path()).contains(cancelled_.filename());
}

void SlurmJobs::forgetCancellation() const {
  std::error_code ignored;
  if (wereCancelled()) std::filesystem::remove(cancelled_, ignored);
}

std::string SlurmJobs::script(const Study& study, const std::vector<std::vector<std::int64_t>>& tasks) const {
  std::string text = "#!/bin/sh\ncase $SLURM_ARRAY_TASK_ID in\n";
  for (std::size_t task = 0; task < tasks.size(); ++task)
    text += fmt::format("  {}) cells={} ;;\n", task, fmt::join(tasks[task], ","));
  // sbatch would read a % in the folder's name as a pattern, so the script names its own log.
  text += fmt::format(
      "esac\nexec >>{}/\"$SLURM_ARRAY_JOB_ID-$SLURM_ARRAY_TASK_ID.log\" 2>&1\ncd {} || exit\nexec {} sweep "
      "--out {} --cells \"$cells\"",
      shellWord(folder_ / "slurm"), shellWord(std::filesystem::current_path()),
      shellWord(std::filesystem::read_symlink("/proc/self/exe")), shellWord(folder_));
  for (const std::string& argument : argumentsOf(study)) text += " " + shellWord(argument);
  return text + "\n";
}

std::string SlurmJobs::submit(const Study& study, const std::vector<const PlannedRun*>& runs, int taskCount,
                              const SlurmOptions& options) const {
  std::vector<std::vector<std::int64_t>> tasks(taskCount);
  for (std::size_t index = 0; index < runs.size(); ++index)
    tasks[index % tasks.size()].push_back(runs[index]->cell);
  const std::string text = script(study, tasks);
  // Named by its text, so that followers on two machines cannot send each other's.
  const std::filesystem::path file = folder_ / "slurm" / fmt::format("job-{}.sh", digestOf(text));
  shared::addFile(file, text);
  std::vector<std::string> command{"--job-name=" + jobName_, fmt::format("--array=0-{}", tasks.size() - 1),
                                   "--ntasks=1", "--cpus-per-task=1", "--output=/dev/null"};
  if (!options.partition.empty()) command.push_back("--partition=" + options.partition);
  if (!options.account.empty()) command.push_back("--account=" + options.account);
  const double minutes = 5 + 1.5 * study.seconds * static_cast<double>(tasks.front().size()) / 60;
  if (!options.time.empty() || study.iterations == 0)
    command.push_back("--time=" +
                      (options.time.empty() ? fmt::format("{:.0f}", std::ceil(minutes)) : options.time));
  command.push_back(file);
  return slurm::submit(command);
}

}  // namespace finals
