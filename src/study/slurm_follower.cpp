#include "study/slurm_follower.hpp"

#include <fmt/format.h>

#include <thread>

#include "model/basics/budget.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

/// Submissions in a row that bring no result, before the runs count as lost.
constexpr int kFruitlessRounds = 3;
/// Long enough for a controller to restart, or for its backup to take over.
constexpr double kLongestOutageSeconds = 3600;
constexpr std::chrono::milliseconds kShortestWait{500};
constexpr std::chrono::milliseconds kLongestWait{30'000};

class Follower {
 public:
  Follower(const SlurmJobs& jobs, const Study& study, std::vector<const PlannedRun*> pending,
           const SlurmOptions& options, const SweepProgress& progress)
      : jobs_(jobs), study_(study), pending_(std::move(pending)), options_(options), progress_(progress) {}

  bool follow() {
    jobs_.forgetCancellation();
    for (auto wait = kShortestWait;; wait = std::min(kLongestWait, wait * 11 / 10)) {
      try {
        if (const std::optional<bool> finished = step()) return *finished;
        silentSince_.reset();
      } catch (const slurm::Outage& outage) {
        collect();
        if (pending_.empty()) return true;
        if (!silentSince_) silentSince_ = Budget::Clock::now();
        if (options_.detach || secondsSince(*silentSince_) > kLongestOutageSeconds)
          slurm::giveUp(outage.complaint);
        tell(fmt::format("Slurm does not answer, so the sweep waits for up to an hour: {}.",
                         outage.complaint));
      }
      std::this_thread::sleep_for(wait);
    }
  }

 private:
  /// One look at the queue and the folder. Returns what `follow` does, or nothing to go on.
  std::optional<bool> step() {
    if (pending_.empty()) return true;
    // In this order: a job that has left the queue has stored all that it ever will.
    const std::vector<slurm::Task> tasks = jobs_.tasks();
    collect();
    if (pending_.empty()) return true;
    if (jobs_.wereCancelled()) return false;
    if (!noteLiveTasks(tasks) && !resultsMayStillShow(tasks)) {
      if (fruitless_ == kFruitlessRounds) return true;
      submit();
    }
    return options_.detach ? std::optional(false) : std::nullopt;
  }

  void collect() {
    if (RunStore(jobs_.folder()).dropStored(pending_) > 0) fruitless_ = 0;
    progress_(pending_.size(), "");
  }

  /// Returns whether there are any.
  bool noteLiveTasks(const std::vector<slurm::Task>& tasks) {
    const auto live = std::find_if_not(tasks.begin(), tasks.end(), std::mem_fn(&slurm::Task::hasEnded));
    if (live == tasks.end()) return false;
    job_ = live->job;
    endedAt_.reset();
    const bool running = std::any_of(tasks.begin(), tasks.end(), [](const slurm::Task& task) {
      return task.state == slurm::Task::State::running;
    });
    if (!running && !live->reason.empty())
      tell(fmt::format("Slurm job {} is pending, for the reason {}.", job_, live->reason));
    return true;
  }

  /// NFS remembers that a file was missing, so a job that seems to have left nothing gets time. One with an
  /// aborted task is sent again at once, as its tasks skip what is stored, but is not given up at once.
  bool resultsMayStillShow(const std::vector<slurm::Task>& tasks) {
    if (job_.empty()) return false;
    const bool aborted = std::any_of(tasks.begin(), tasks.end(), [&](const slurm::Task& task) {
      return task.job == job_ && task.state == slurm::Task::State::aborted;
    });
    if (aborted && fruitless_ < kFruitlessRounds) return false;
    if (!endedAt_) endedAt_ = Budget::Clock::now();
    if (secondsSince(*endedAt_) >= options_.fileDelay) return false;
    tell(fmt::format("Slurm job {} has ended. Waiting up to {:g} s for its results to show on this machine.",
                     job_, options_.fileDelay));
    return true;
  }

  /// Only a site's database knows its limits on jobs, so the array is halved until it is taken.
  void submit() {
    for (int tasks = std::min(slurm::mostTasks(), static_cast<int>(pending_.size()));;
         tasks = (tasks + 1) / 2) {
      try {
        job_ = jobs_.submit(study_, pending_, tasks, options_);
        endedAt_.reset();
        ++fruitless_;
        return tell(fmt::format("Submitted {} as {} of Slurm job {}.", counted(pending_.size(), "run"),
                                counted(tasks, "task"), job_));
      } catch (const slurm::TooManyJobs& refusal) {
        if (tasks > 1) continue;
        // Slurm words a limit on time or size almost alike, and names the one that it means.
        const bool onJobs = refusal.complaint.find("Submit") != std::string::npos;
        if (options_.detach || !onJobs || !slurm::userHasJobs()) slurm::giveUp(refusal.complaint);
        return tell("Your other jobs fill Slurm's limit, so the sweep waits for one to end.");
      }
    }
  }

  void tell(const std::string& news) {
    if (news != lastNews_) progress_(pending_.size(), news);
    lastNews_ = news;
  }

  const SlurmJobs& jobs_;
  const Study& study_;
  std::vector<const PlannedRun*> pending_;
  const SlurmOptions& options_;
  const SweepProgress& progress_;
  /// The latest job that was submitted or seen in the queue.
  std::string job_;
  int fruitless_ = 0;
  std::optional<Budget::Clock::time_point> endedAt_;
  std::optional<Budget::Clock::time_point> silentSince_;
  std::string lastNews_;
};

}  // namespace

bool runOnSlurm(const SlurmJobs& jobs, const Study& study, std::vector<const PlannedRun*> pending,
                const SlurmOptions& options, const SweepProgress& progress) {
  return Follower(jobs, study, std::move(pending), options, progress).follow();
}

}  // namespace finals
