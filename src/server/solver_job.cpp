#include "server/solver_job.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include "model/basics/parallel.hpp"

namespace finals {

SolverJob::SolverJob(double seconds, Work work) : budget_(Budget::ofSeconds(seconds, &stop_)) {
  SolveOptions options{.budget = budget_, .threads = availableCores()};
  options.onBest = [this](const Timetable& timetable, const Rank& rank) {
    const std::lock_guard lock(mutex_);
    unkept_ = timetable;
    best_ = rank;
  };
  options.onStage = [this](const std::string& stage) {
    const std::lock_guard lock(mutex_);
    stage_ = stage;
  };
  thread_ = std::jthread([this, options, work = std::move(work)] {
    // On Linux this holds for one thread and those that it starts, so requests go before the search.
    constexpr int kNiceness = 10;
    setpriority(PRIO_PROCESS, gettid(), kNiceness);
    try {
      Solution solution = solveAndKeep(work, options);
      nothingBetter_ = !work.finish(std::move(solution), stop_);
    } catch (const std::exception& error) {
      const std::lock_guard lock(mutex_);
      failure_ = error.what();
    }
    work.cleanUp();
    running_ = false;
  });
}

Solution SolverJob::solveAndKeep(const Work& work, const SolveOptions& options) {
  const std::jthread keeper([&](const std::stop_token& ended) {
    constexpr int kNapsInASecond = 50;
    for (int naps = 1; !ended.stop_requested(); ++naps) {
      std::this_thread::sleep_for(std::chrono::milliseconds(1000 / kNapsInASecond));
      if (naps % kNapsInASecond != 0) continue;
      std::unique_lock lock(mutex_);
      const Timetable best = std::exchange(unkept_, {});
      lock.unlock();
      try {
        if (!best.empty()) work.keep(best);
      } catch (const std::exception&) {
        // The disk may have room again by the end, and if not, that is when the user hears of it.
      }
    }
  });
  return work.solve(options);
}

Json SolverJob::status() const {
  const bool running = running_;
  const std::lock_guard lock(mutex_);
  return {{"running", running},
          {"share", budget_.used()},
          {"stage", stage_},
          {"best", best_ ? pointsJson(best_->cost) : Json()},
          {"keepsRules", best_ && best_->keepsHardRules()},
          {"nothingBetter", nothingBetter_.load()},
          {"failure", failure_}};
}

}  // namespace finals
