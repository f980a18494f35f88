#include "server/solver_job.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include "model/parallel.hpp"

namespace finals {

SolverJob::SolverJob(double seconds, Work work) : budget_(Budget::ofSeconds(seconds, &stop_)) {
  SolveOptions options{.budget = budget_, .threads = availableCores()};
  options.onBest = [this](const Timetable&, const Rank& rank) {
    const std::lock_guard lock(mutex_);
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
      work(options);
    } catch (const std::exception& error) {
      const std::lock_guard lock(mutex_);
      failure_ = error.what();
    }
    running_ = false;
  });
}

Json SolverJob::status() const {
  const bool running = running_;
  const std::lock_guard lock(mutex_);
  return {{"running", running},
          {"share", budget_.used()},
          {"stage", stage_},
          {"best", best_ ? pointsJson(best_->cost) : Json()},
          {"keepsRules", best_ && best_->keepsHardRules()},
          {"failure", failure_}};
}

}  // namespace finals
