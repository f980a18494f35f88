#include "server/solver_job.hpp"

#include <fmt/core.h>
#include <sys/resource.h>
#include <unistd.h>

#include <map>
#include <utility>

#include "model/basics/parallel.hpp"
#include "model/limits.hpp"
#include "server/workbench.hpp"

namespace finals {
namespace {

const std::map<std::string_view, std::pair<Operation::Kind, const char*>> kSolveActions{
    {"solve", {Operation::Kind::solve, "make a schedule"}},
    {"repair", {Operation::Kind::repair, "repair"}},
    {"choose-rooms", {Operation::Kind::assignRooms, "choose the rooms"}}};

}  // namespace

std::vector<std::string_view> solveActions() {
  std::vector<std::string_view> names;
  names.reserve(kSolveActions.size());
  for (const auto& action : kSolveActions) names.push_back(action.first);
  return names;
}

SolveRequest solveRequestOf(const Snapshot& snapshot, std::string_view action, const Json& request) {
  constexpr double kMostPoints = 1e6;
  const auto& [kind, label] = kSolveActions.at(action);
  snapshot.problem();
  if (kind != Operation::Kind::solve) snapshot.timetable();
  if (kind == Operation::Kind::assignRooms) snapshot.roomProblem();
  SolveRequest solve{{kind}, request.value("method", SolveOptions().method), request.at("seconds"), label};
  if (solve.seconds <= 0 || solve.seconds > limits::kWorkbenchSeconds) {
    throw InputError(
        "bad_option", {},
        fmt::format("the time must be above 0 and at most {} seconds", limits::kWorkbenchSeconds),
        "Choose another");
  }
  if (!request.contains("moveCost")) return solve;
  const double points = request["moveCost"];
  if (points < 0 || points > kMostPoints)
    throw InputError("bad_option", {}, "what a move must gain must be from 0 to a million points",
                     "Choose another number");
  solve.job.moveCost = points;
  return solve;
}

SolverJob::SolverJob(Workbench& workbench, std::shared_ptr<const Snapshot> from, SolveRequest request,
                     EditInfo edit)
    : workbench_(workbench),
      from_(std::move(from)),
      request_(std::move(request)),
      edit_(std::move(edit)),
      budget_(Budget::ofSeconds(request_.seconds, &stop_)) {
  SolveOptions options{.budget = budget_, .threads = availableCores(), .method = request_.method};
  options.onBest = [this](const Timetable& timetable, const Rank& rank) {
    const std::lock_guard lock(mutex_);
    unkept_ = timetable;
    best_ = rank;
  };
  options.onStage = [this](const std::string& stage) {
    const std::lock_guard lock(mutex_);
    stage_ = stage;
  };
  thread_ = std::jthread([this, options] {
    // On Linux this holds for one thread and those that it starts, so requests go before the search.
    constexpr int kNiceness = 10;
    setpriority(PRIO_PROCESS, gettid(), kNiceness);
    try {
      Solution solution = solveAndKeep(options);
      // A repair has its own measure, and whoever picks another method wants to see what that one makes.
      const bool seeksBest =
          request_.job.kind != Operation::Kind::repair && request_.method == SolveOptions().method;
      nothingBetter_ = !workbench_.takeSolution(*from_, std::move(solution), edit_, seeksBest || stop_);
    } catch (const std::exception& error) {
      const std::lock_guard lock(mutex_);
      failure_ = error.what();
    }
    workbench_.project_.forgetBest();
    running_ = false;
  });
}

Solution SolverJob::solveAndKeep(const SolveOptions& options) {
  const std::jthread keeper([&](const std::stop_token& ended) {
    constexpr int kNapsInASecond = 50;
    for (int naps = 1; !ended.stop_requested(); ++naps) {
      std::this_thread::sleep_for(std::chrono::milliseconds(1000 / kNapsInASecond));
      if (naps % kNapsInASecond != 0) continue;
      std::unique_lock lock(mutex_);
      const Timetable best = std::exchange(unkept_, {});
      lock.unlock();
      try {
        if (best.placed() == from_->problem().examCount()) workbench_.keepBest(*from_, best, edit_);
      } catch (const std::exception&) {
        // The disk may have room again by the end, and if not, that is when the user hears of it.
      }
    }
  });
  return from_->operation(request_.job).search(options);
}

Json SolverJob::status() const {
  const bool running = running_;
  const std::lock_guard lock(mutex_);
  return {{"running", running},
          {"share", budget_.used()},
          {"stage", stage_},
          {"best", best_ ? pointsJson(best_->cost) : Json()},
          {"keepsRules", best_ && best_->keepsHardRules()},
          {"nothingBetter", nothingBetter_.load()},
          {"failure", failure_}};
}

}  // namespace finals
