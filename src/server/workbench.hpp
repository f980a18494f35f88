#pragma once

#include "server/snapshot.hpp"
#include "server/solver_job.hpp"

namespace finals {

/// An edit that came too late: the project has changed since the page saw it, or a solve is running.
struct StaleEdit : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// What the page can do with a project. It knows nothing of HTTP, and any thread may call it.
/// Requests and answers are described in web/schema/state.json.
class Workbench {
 public:
  explicit Workbench(const std::filesystem::path& folder);
  Workbench(const Workbench&) = delete;
  Workbench& operator=(const Workbench&) = delete;
  /// Ends a running solve, and keeps its best schedule.
  ~Workbench() { job_.reset(); }

  void adopt(const std::filesystem::path& source, const std::vector<std::string>& overrides);
  const std::filesystem::path& folder() const { return project_.folder(); }

  /// Changes nothing. `question` is state, status, what-if, student or compare.
  Json ask(const std::string& question, const Json& request);
  /// Returns the new state. The request's `revision` must be the present one.
  Json edit(const std::string& action, const Json& request);
  /// `role` is a setting that names a file, "settings" or "schedule".
  Json upload(const std::string& revision, const std::string& role, const std::string& name,
              std::string_view bytes);
  std::string download(const Json& request);

 private:
  /// These need the lock.
  std::shared_ptr<const Snapshot> current();
  void requireFresh(const std::string& revision);
  void changed(Run run = {});
  Json status();
  Json state();
  Json compare(const Json& names);
  void apply(const std::string& action, const Json& request);
  void startSolver(const std::string& action, const Json& request);

  std::mutex mutex_;
  Project project_;
  ProblemReader reader_;
  std::shared_ptr<const Snapshot> snapshot_;
  /// When each file that the snapshot was read from was last written.
  std::map<std::filesystem::path, std::filesystem::file_time_type> writeTimes_;
  /// It starts from the clock, so that a page from before a restart is stale.
  std::int64_t revision_;
  /// What made the schedule, until the next edit, and how many exams it moved.
  Run run_;
  int moved_ = 0;
  std::unique_ptr<SolverJob> job_;
};

}  // namespace finals
