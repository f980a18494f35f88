#include "cli/progress.hpp"

#include <unistd.h>

#include "cli/console.hpp"
#include "write/plain_text.hpp"

namespace finals {

ProgressDisplay::ProgressDisplay(const Budget& budget) : budget_(budget), thread_([this] { run(); }) {}

ProgressDisplay::~ProgressDisplay() {
  {
    const std::lock_guard lock(mutex_);
    finished_ = true;
  }
  wake_.notify_one();
  thread_.join();
}

void ProgressDisplay::update(std::string_view status, std::optional<double> share) {
  const std::lock_guard lock(mutex_);
  status_ = harmlessText(status);
  share_ = share;
}

void ProgressDisplay::run() {
  constexpr int kBarWidth = 24;
  constexpr const char* kClearLine = "\r\x1b[K";
  const bool terminal = isatty(STDERR_FILENO) != 0;
  const auto start = Budget::Clock::now();
  std::string shown;
  std::unique_lock lock(mutex_);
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
