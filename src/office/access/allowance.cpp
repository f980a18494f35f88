#include "office/access/allowance.hpp"

#include <fmt/core.h>

#include "office/denied.hpp"

namespace finals::office {

Allowance::Ticket::Ticket(Allowance& allowance, const std::string& user, Clock::time_point now)
    : mutex_(allowance.mutex_) {
  const std::lock_guard lock(mutex_);
  const double full = allowance.perMinute_;
  Bucket& bucket = allowance.buckets_.try_emplace(user, Bucket{full, now}).first->second;
  now = std::max(now, bucket.filled);
  const std::chrono::duration<double, std::ratio<60>> minutes = now - bucket.filled;
  bucket.tokens = std::min(full, bucket.tokens + minutes.count() * full);
  bucket.filled = now;
  if (bucket.tokens < 1 || bucket.underWay >= kAtOnce) {
    throw Denied(429, fmt::format("You are past the limit of {} requests a minute, or {} at once. Close some "
                                  "tabs, and wait a moment.",
                                  allowance.perMinute_, kAtOnce));
  }
  bucket.tokens -= 1;
  underWay_ = &bucket.underWay;
  ++*underWay_;
}

Allowance::Ticket::~Ticket() {
  const std::lock_guard lock(mutex_);
  --*underWay_;
}

}  // namespace finals::office
