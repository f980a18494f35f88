#pragma once

#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

#include "model/basics/budget.hpp"

namespace finals {

/// Shows how far a task is, on standard error: a bar on a terminal, and a line now and then elsewhere.
class ProgressDisplay {
 public:
  /// The bar follows the budget's clock, unless `update` gives a share.
  explicit ProgressDisplay(const Budget& budget);
  ProgressDisplay(const ProgressDisplay&) = delete;
  ProgressDisplay& operator=(const ProgressDisplay&) = delete;
  ~ProgressDisplay();

  /// Any thread may call it.
  void update(std::string_view status, std::optional<double> share = {});

 private:
  void run();

  std::mutex mutex_;
  Budget budget_;
  std::condition_variable wake_;
  std::string status_;
  std::optional<double> share_;
  bool finished_ = false;
  std::thread thread_;
};

}  // namespace finals
