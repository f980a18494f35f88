#include "study/slurm.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cmath>
#include <thread>

#include "model/digest.hpp"
#include "read/text/text.hpp"
#include "study/process.hpp"
#include "write/disk/output_folder.hpp"

namespace finals {
namespace {

/// More tasks than this gain little, and come near the limits that clusters set for a user.
constexpr int kMostTasks = 1000;
/// Submissions in a row that bring no result, before the runs count as failed.
constexpr int kFruitlessRounds = 3;
constexpr int kQueueTries = 5;
constexpr std::chrono::milliseconds kShortestWait{500};
constexpr std::chrono::milliseconds kLongestWait{30'000};

std::string askSlurm(const std::vector<std::string>& command, int tries = 1) {
  ProcessResult result = runProcess(command);
  for (; !result.succeeded && tries > 1; --tries) {
    std::this_thread::sleep_for(4 * kShortestWait);
    result = runProcess(command);
  }
  if (result.succeeded) return result.output;
  throw InputError({"--slurm"}, fmt::format("{} failed ({})", command.front(), result.complaint),
                   "Run this where Slurm's commands work, and check the partition, account and time. No "
                   "finished run is lost");
}

int mostTasks() {
  const std::string settings = askSlurm({"scontrol", "show", "config"});
  int most = kMostTasks;
  for (const std::string_view limit : {"MaxArraySize", "max_array_tasks"}) {
    const std::size_t at = settings.find(limit);
    if (at == std::string::npos) continue;
    const std::vector<std::string> words = splitAtAny(settings.substr(at + limit.size(), 40), " =,\n");
    if (!words.empty()) most = std::min(most, parseWhole(words.front()).value_or(most));
  }
  if (most < 1)
    throw InputError({"--slurm"}, "this cluster allows no job arrays",
                     "Run the sweep without --slurm, inside one job with many cores");
  return most;
}

}  // namespace

SlurmSweep::SlurmSweep(const std::filesystem::path& sweepFolder)
    : folder_(std::filesystem::canonical(sweepFolder)),
      cancelled_(folder_ / "slurm" / "cancelled"),
      jobName_("finals-" + digestOf(folder_.string())) {}

bool SlurmSweep::hasJobs() const {
  return !askSlurm({"squeue", "--noheader", "--all", fmt::format("--user={}", getuid()), "--name=" + jobName_,
                    "--format=%i"},
                   kQueueTries)
              .empty();
}

void SlurmSweep::cancel() const {
  // It tells a process that follows the jobs not to submit them again.
  writeFileAtomically(cancelled_, "");
  askSlurm({"scancel", fmt::format("--user={}", getuid()), "--name=" + jobName_});
}

std::string SlurmSweep::script(const Study& study,
                               const std::vector<std::vector<std::int64_t>>& tasks) const {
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

std::string SlurmSweep::submit(const Study& study, const std::vector<const PlannedRun*>& runs,
                               const SlurmOptions& options) const {
  std::vector<std::vector<std::int64_t>> tasks(std::min<std::size_t>(mostTasks(), runs.size()));
  for (std::size_t index = 0; index < runs.size(); ++index)
    tasks[index % tasks.size()].push_back(runs[index]->cell);
  const std::filesystem::path file = folder_ / "slurm" / "job.sh";
  writeFileAtomically(file, script(study, tasks));
  std::vector<std::string> command{"sbatch",
                                   "--parsable",
                                   "--job-name=" + jobName_,
                                   fmt::format("--array=0-{}", tasks.size() - 1),
                                   "--ntasks=1",
                                   "--cpus-per-task=1",
                                   "--output=/dev/null"};
  if (!options.partition.empty()) command.push_back("--partition=" + options.partition);
  if (!options.account.empty()) command.push_back("--account=" + options.account);
  const double minutes = 5 + 1.5 * study.seconds * static_cast<double>(tasks.front().size()) / 60;
  if (!options.time.empty() || study.iterations == 0)
    command.push_back("--time=" +
                      (options.time.empty() ? fmt::format("{:.0f}", std::ceil(minutes)) : options.time));
  command.push_back(file);
  const std::string job = askSlurm(command);
  return fmt::format("Submitted {} as {} of Slurm job {}.", counted(runs.size(), "run"),
                     counted(tasks.size(), "task"), job.substr(0, job.find(';')));
}

bool SlurmSweep::run(const Plan& plan, std::vector<const PlannedRun*> pending, const SlurmOptions& options,
                     const Progress& progress) const {
  const RunStore store(folder_);
  std::error_code ignored;
  std::filesystem::remove(cancelled_, ignored);
  int fruitless = 0;
  for (auto wait = kShortestWait;; wait = std::min(kLongestWait, wait * 11 / 10)) {
    // In this order: a job that has left the queue has stored all that it ever will.
    const bool busy = !pending.empty() && hasJobs();
    if (std::erase_if(pending, [&](const PlannedRun* run) { return store.has(*run); }) > 0) fruitless = 0;
    if (pending.empty()) return true;
    if (std::filesystem::exists(cancelled_, ignored)) return false;
    if (!busy && fruitless++ == kFruitlessRounds) break;
    progress(pending.size(), busy ? "" : submit(plan.study, pending, options));
    if (options.detach) return false;
    std::this_thread::sleep_for(wait);
  }
  const std::string reason = fmt::format(
      "Slurm ended its task {} times without a result. See the logs in the folder slurm.", kFruitlessRounds);
  for (const PlannedRun* run : pending) store.storeFailure(*run, reason);
  return true;
}

}  // namespace finals
