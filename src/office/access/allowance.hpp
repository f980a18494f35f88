#pragma once

#include <chrono>
#include <map>
#include <mutex>
#include <string>

namespace finals::office {

/// Keeps one user from taking the server from the others: a token bucket, and a cap on requests under way.
class Allowance {
 public:
  using Clock = std::chrono::steady_clock;
  static constexpr int kAtOnce = 12;

  explicit Allowance(int perMinute) : perMinute_(perMinute) {}

  /// One request under way. Throws Denied past either limit.
  class Ticket {
   public:
    Ticket(Allowance& allowance, const std::string& user, Clock::time_point now = Clock::now());
    Ticket(const Ticket&) = delete;
    Ticket& operator=(const Ticket&) = delete;
    ~Ticket();

   private:
    std::mutex& mutex_;
    int* underWay_ = nullptr;
  };

 private:
  struct Bucket {
    double tokens;
    Clock::time_point filled;
    int underWay = 0;
  };

  int perMinute_;
  std::mutex mutex_;
  /// Only those with a role get here, so it stays small.
  std::map<std::string, Bucket> buckets_;
};

}  // namespace finals::office
