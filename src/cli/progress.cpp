#include "cli/progress.hpp"

#include <pthread.h>
#include <unistd.h>

#include "cli/console.hpp"

namespace finals {

ProgressDisplay::ProgressDisplay(const Budget& budget) : budget_(budget), thread_([this] { run(); }) {
  // HiGHS runs in a forked child. The thread must be asleep at the fork, since some allocators, such as the
  // address sanitizer's, would leave the child waiting for a lock that the thread held.
  static std::once_flag registered;
  std::call_once(registered, [] {
    const auto release = [] { mutex.unlock(); };
    pthread_atfork([] { mutex.lock(); }, release, release);
  });
  std::unique_lock lock(mutex);
  wake_.wait(lock, [&] { return started_; });
}

ProgressDisplay::~ProgressDisplay() {
  {
    const std::lock_guard lock(mutex);
    finished_ = true;
  }
  wake_.notify_one();
  thread_.join();
}

void ProgressDisplay::update(std::string status, std::optional<double> share) {
  const std::lock_guard lock(mutex);
  status_ = std::move(status);
  share_ = share;
}

void ProgressDisplay::run() {
  constexpr int kBarWidth = 24;
  constexpr const char* kClearLine = "\r\x1b[K";
  const bool terminal = isatty(STDERR_FILENO) != 0;
  const auto start = Budget::Clock::now();
  std::string shown;
  std::unique_lock lock(mutex);
  started_ = true;
  wake_.notify_one();
  while (!wake_.wait_for(lock, std::chrono::milliseconds(terminal ? 100 : 1000), [&] { return finished_; })) {
    if (terminal) {
      const bool known = share_ || !budget_.countsSteps();
      const int filled = static_cast<int>(share_.value_or(budget_.used()) * kBarWidth);
      const std::string bar = known ? fmt::format("[{:<{}}] ", std::string(filled, '#'), kBarWidth) : "";
      std::fputs(fmt::format("{}{}{:.0f} s  {}", kClearLine, bar, secondsSince(start), status_).c_str(),
                 stderr);
    } else if (status_ != shown) {
      note("{:4.0f} s  {}", secondsSince(start), status_);
      shown = status_;
    }
  }
  if (terminal) std::fputs(kClearLine, stderr);
}

}  // namespace finals
