#include "running.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <future>
#include <mutex>

#include "model/basics/parallel.hpp"
#include "model/limits.hpp"

namespace finals {
namespace {

constexpr std::chrono::milliseconds kBetweenReports{100};

void requireOption(bool holds, const char* name, const std::string& remedy) {
  if (!holds) throw InputError("bad_option", {name}, "this value cannot be used", remedy);
}

void requireOneOf(const char* name, const std::string& value, const std::vector<std::string>& known) {
  requireOption(std::ranges::count(known, value) > 0, name,
                fmt::format("Give one of: {}", fmt::join(known, ", ")));
}

SolveOptions solveOptionsOf(const Options& options, const std::atomic<bool>* stop) {
  requireUpTo("Options::seconds", options.seconds, limits::kSeconds);
  requireUpTo("Options::iterations", static_cast<double>(options.iterations), limits::kIterations);
  requireUpTo("Options::threads", options.threads, limits::kThreads);
  requireOneOf("Options::method", options.method, methodNames());
  requireOneOf("Options::engine", options.engine, engineNames());
  return {.budget = options.iterations > 0 ? Budget::ofSteps(options.iterations, stop)
                                           : Budget::ofSeconds(options.seconds, stop),
          .seed = options.seed,
          .threads = options.threads > 0 ? options.threads : availableCores(),
          .method = options.method,
          .engine = engineNamed(options.engine)};
}

}  // namespace

void requireUpTo(const char* name, double value, double most) {
  requireOption(value >= 0 && value <= most, name, fmt::format("Give a number from 0 to {}", most));
}

OperationResult runSearch(const Operation& operation, const Options& options, const Listener& listener) {
  const auto began = Budget::Clock::now();
  if (!listener) return operation.run(solveOptionsOf(options, options.stop), began);

  const auto callerStops = [&] { return options.stop != nullptr && *options.stop; };
  std::atomic<bool> stop = callerStops();
  std::mutex mutex;
  Progress latest;
  SolveOptions watched = solveOptionsOf(options, &stop);
  watched.onStage = [&](const std::string& stage) {
    const std::lock_guard lock(mutex);
    latest.stage = stage;
  };
  watched.onBest = [&](const Timetable&, const Rank& rank) {
    const std::lock_guard lock(mutex);
    latest.score = toPoints(rank.cost);
    latest.keepsRules = rank.keepsHardRules();
  };
  const auto report = [&] {
    const std::lock_guard lock(mutex);
    latest.seconds = secondsSince(began);
    return latest;
  };
  auto running = std::async(std::launch::async, [&] { return operation.run(watched, began); });
  try {
    for (bool ended = false; !ended && !stop;) {
      ended = running.wait_for(kBetweenReports) == std::future_status::ready;
      if (!listener(report()) || callerStops()) stop = true;
    }
  } catch (...) {
    stop = true;
    throw;
  }
  return running.get();
}

}  // namespace finals
