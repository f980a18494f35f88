#pragma once

#include <mutex>
#include <thread>

#include "methods/method.hpp"
#include "write/json.hpp"

namespace finals {

/// One solve or repair on a thread of its own.
class SolverJob {
 public:
  /// What `solve` or `finish` throws becomes the job's failure.
  struct Work {
    std::function<Solution(SolveOptions)> solve;
    /// Hears of a better timetable within a second, and never after `solve` has returned.
    std::function<void(const Timetable&)> keep;
    /// Hears whether the job was stopped early. Returns whether it took the solution.
    std::function<bool(Solution, bool stopped)> finish;
    /// Comes last, also after a failure. It must not throw.
    std::function<void()> cleanUp;
  };

  SolverJob(double seconds, Work work);
  SolverJob(const SolverJob&) = delete;
  SolverJob& operator=(const SolverJob&) = delete;
  ~SolverJob() { stop(); }

  void stop() { stop_ = true; }
  bool isRunning() const { return running_; }
  /// A Job of web/schema/state.json.
  Json status() const;

 private:
  Solution solveAndKeep(const Work& work, const SolveOptions& options);

  std::atomic<bool> stop_ = false;
  std::atomic<bool> running_ = true;
  std::atomic<bool> nothingBetter_ = false;
  Budget budget_;
  mutable std::mutex mutex_;
  std::optional<Rank> best_;
  /// The best, until it is kept.
  Timetable unkept_;
  std::string stage_;
  std::string failure_;
  std::jthread thread_;
};

}  // namespace finals
