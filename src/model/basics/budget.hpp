#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <optional>

namespace finals {

/// How much work a task may do: until a moment on the clock or, for results that repeat, a number of
/// steps. Each thread spends its own copy.
class Budget {
 public:
  using Clock = std::chrono::steady_clock;

  /// Setting `stop` ends the budget at once. It may be null.
  static Budget until(Clock::time_point end, const std::atomic<bool>* stop = nullptr);
  static Budget ofSeconds(double seconds, const std::atomic<bool>* stop = nullptr);
  static Budget ofSteps(std::int64_t steps, const std::atomic<bool>* stop = nullptr);

  /// A budget that starts now and holds a share of what is left of this one. Its steps are spent here
  /// at once, so that they do not depend on how the part goes.
  Budget take(double share);
  /// The same, for each of `parts` tasks that start later: call `started` on the result.
  Budget takeEach(double share, int parts);
  /// A copy of the same length that starts now, and ends no later than the budget that it was taken from.
  Budget started() const;

  void spend(std::int64_t steps) { spent_ += steps; }
  /// From 0 to 1.
  double used() const;
  bool isOver() const { return used() >= 1; }
  bool isStopped() const { return stop_ != nullptr && stop_->load(std::memory_order_relaxed); }
  bool countsSteps() const { return steps_.has_value(); }
  /// What is left. One step counts as kSecondsPerStep.
  double secondsLeft() const;

  /// About what one move of the search takes.
  static constexpr double kSecondsPerStep = 1e-7;

 private:
  Clock::time_point start_;
  Clock::time_point end_;
  Clock::time_point latest_;
  std::optional<std::int64_t> steps_;
  std::int64_t spent_ = 0;
  const std::atomic<bool>* stop_ = nullptr;
};

inline double secondsSince(Budget::Clock::time_point start) {
  return std::chrono::duration<double>(Budget::Clock::now() - start).count();
}

}  // namespace finals
