#include "model/basics/budget.hpp"

#include <algorithm>

namespace finals {
namespace {

Budget::Clock::duration toDuration(double seconds) {
  return std::chrono::duration_cast<Budget::Clock::duration>(std::chrono::duration<double>(seconds));
}

}  // namespace

Budget Budget::until(Clock::time_point end, const std::atomic<bool>* stop) {
  Budget budget;
  budget.start_ = Clock::now();
  budget.end_ = budget.latest_ = end;
  budget.stop_ = stop;
  return budget;
}

Budget Budget::ofSeconds(double seconds, const std::atomic<bool>* stop) {
  return until(Clock::now() + toDuration(seconds), stop);
}

Budget Budget::ofSteps(std::int64_t steps, const std::atomic<bool>* stop) {
  Budget budget;
  budget.steps_ = steps;
  budget.stop_ = stop;
  return budget;
}

Budget Budget::take(double share) { return takeEach(share, 1); }

Budget Budget::takeEach(double share, int parts) {
  if (steps_) {
    const auto steps =
        static_cast<std::int64_t>(static_cast<double>(std::max<std::int64_t>(0, *steps_ - spent_)) * share);
    spent_ += steps;
    return ofSteps(steps / parts, stop_);
  }
  Budget part = ofSeconds(secondsLeft() * share / parts, stop_);
  part.latest_ = end_;
  return part;
}

Budget Budget::started() const {
  Budget copy = *this;
  copy.start_ = Clock::now();
  copy.end_ = std::min(latest_, copy.start_ + (end_ - start_));
  return copy;
}

double Budget::used() const {
  if (isStopped()) return 1;
  if (steps_) return spent_ >= *steps_ ? 1 : static_cast<double>(spent_) / static_cast<double>(*steps_);
  const Clock::time_point now = Clock::now();
  return now >= end_ ? 1 : std::chrono::duration<double>(now - start_) / (end_ - start_);
}

double Budget::secondsLeft() const {
  if (isStopped()) return 0;
  return std::max(0.0,
                  steps_ ? static_cast<double>(*steps_ - spent_) * kSecondsPerStep : -secondsSince(end_));
}

}  // namespace finals
