#include "server/workbench.hpp"

#include <fmt/core.h>

#include "methods/repair/repair.hpp"
#include "methods/rooms/assign_rooms.hpp"
#include "model/limits.hpp"
#include "read/text/bytes.hpp"
#include "read/text/text.hpp"
#include "read/times/schedule_file.hpp"
#include "server/answers.hpp"
#include "server/forms.hpp"
#include "server/intake.hpp"
#include "server/rooms/board_rooms.hpp"
#include "server/settings_json.hpp"
#include "write/page/report.hpp"

namespace finals {
namespace {

template <typename Id>
Id checkedId(const Json& id, const char* key, int count) {
  if (!id.is_number_integer() || id < 0 || id >= count)
    throw InputError({}, fmt::format("there is no such {}", key), "Reload the page");
  return static_cast<Id>(id.get<int>());
}

template <typename Id>
Id idIn(const Json& request, const char* key, int count) {
  return checkedId<Id>(request.at(key), key, count);
}

const Housing& housingOf(const Problem& problem) {
  if (!problem.housing) throw InputError({}, "this term has no rooms", "Add a list of rooms under Data");
  return *problem.housing;
}

/// Changes the exam's rooms if the request names any, and pins or unpins them. Returns what was done.
std::string changeRooms(const Problem& problem, const Json& request, ExamId exam, Layout& layout) {
  const int count = static_cast<int>(housingOf(problem).rooms.size());
  const bool pinned = request.at("pinned");
  layout.roomsPinned.erase(exam);
  if (pinned) layout.roomsPinned.insert(exam);
  if (!request.contains("rooms")) return pinned ? "pin" : "unpin";
  std::set<RoomId> rooms;
  for (const Json& room : request["rooms"]) rooms.insert(checkedId<RoomId>(room, "room", count));
  layout.timetable = movedToRooms(problem, layout.timetable, exam, {rooms.begin(), rooms.end()});
  return "change";
}

std::filesystem::file_time_type writeTime(const std::filesystem::path& file) {
  std::error_code ignored;
  return std::filesystem::last_write_time(file, ignored);
}

Solution solveAroundPins(const Snapshot& from, const std::string& action, const SolveOptions& options) {
  const Problem pinned = withPins(from.problem(), from.layout);
  if (action == "solve") return solve(pinned, options);
  if (action == "choose-rooms") return assignRooms(pinned, from.layout.timetable, options);
  RepairRequest request{.earlier = from.layout.timetable};
  for (const ExamId exam : from.provisional) request.earlier[exam] = kNoSlot;
  return repair(pinned, request, options);
}

}  // namespace

Workbench::Workbench(const std::filesystem::path& folder)
    : project_(folder),
      reader_(ProblemReader::confinedTo(project_.folder())),
      revision_(std::chrono::system_clock::now().time_since_epoch().count()) {}

void Workbench::adopt(const std::filesystem::path& source, const std::vector<std::string>& overrides) {
  const std::lock_guard lock(mutex_);
  project_.adopt(takeInTerm(project_, source, overrides));
  changed();
}

void Workbench::changed(Run run) {
  snapshot_.reset();
  run_ = std::move(run);
  ++revision_;
}

std::shared_ptr<const Snapshot> Workbench::current() {
  if (snapshot_ && std::any_of(writeTimes_.begin(), writeTimes_.end(),
                               [](const auto& file) { return writeTime(file.first) != file.second; })) {
    reader_ = ProblemReader::confinedTo(folder());
    changed();
  }
  if (snapshot_) return snapshot_;
  writeTimes_ = {{project_.settingsFile(), writeTime(project_.settingsFile())}};
  snapshot_ = std::make_shared<Snapshot>(project_.draft(), reader_, folder());
  if (const std::optional<Reading>& reading = snapshot_->reading) {
    for (const std::filesystem::path& file : reading->files) writeTimes_.emplace(file, writeTime(file));
  }
  return snapshot_;
}

Json Workbench::status() {
  current();
  return {{"revision", std::to_string(revision_)}, {"job", job_ ? job_->status() : Json()}};
}

Json Workbench::state() {
  Json state = status();
  state.update(snapshotJson(*snapshot_, run_, folder()));
  state.update({{"folder", folder().string()},
                {"undo", project_.nextLabel("undo")},
                {"redo", project_.nextLabel("redo")},
                {"scenarios", project_.scenarioNames()},
                {"methods", methodNames()},
                {"forms", formsJson()},
                {"moved", run_.method == "repair" ? Json(moved_) : Json()},
                {"uploadLimit", limits::kUploadBytes}});
  return state;
}

Json Workbench::compare(const Json& names) {
  const auto present = current();
  std::vector<std::pair<std::string, Snapshot>> scenarios;
  if (names.empty() || names.size() > limits::kScenarios + 1)
    throw InputError({}, "there is nothing to compare", "Choose two scenarios or more");
  for (const Json& name : names) {
    if (name.is_null()) {
      scenarios.emplace_back("Present schedule", *present);
    } else {
      scenarios.emplace_back(name, Snapshot(project_.scenario(name), reader_, folder()));
    }
  }
  return comparisonJson(*present, scenarios);
}

Json Workbench::ask(const std::string& question, const Json& request) {
  std::unique_lock lock(mutex_);
  if (question == "state") return state();
  if (question == "status") return status();
  if (question == "compare") return compare(request.at("names"));
  const auto snapshot = current();
  lock.unlock();
  if (question == "student") return studentJson(*snapshot, request.at("id"));
  return whatIfJson(*snapshot, idIn<ExamId>(request, "exam", snapshot->problem().examCount()));
}

std::string Workbench::download(const Json& request) {
  const std::lock_guard lock(mutex_);
  const std::string name = request.at("file");
  if (request.contains("names")) {
    std::map<std::string, std::string> files;
    addReport(compare(request["names"]), files);
    return files["report.html"];
  }
  if (request.contains("scenario"))
    return fileOf(Snapshot(project_.scenario(request["scenario"]), reader_, folder()), {}, name);
  const auto snapshot = current();
  return fileOf(*snapshot, run_, name);
}

void Workbench::requireFresh(const std::string& revision) {
  current();
  if (job_ && job_->isRunning())
    throw StaleEdit("The solver is running. Wait for it, or stop it, and then try again.");
  if (revision != std::to_string(revision_))
    throw StaleEdit("The project was changed elsewhere, and this page now shows that. Try again.");
  job_.reset();
}

void Workbench::startSolver(const std::string& action, const Json& request) {
  const auto from = current();
  action == "solve" ? static_cast<void>(from->problem()) : static_cast<void>(from->timetable());
  if (action == "choose-rooms") housingOf(from->problem());
  const double seconds = request.at("seconds");
  if (seconds <= 0 || seconds > limits::kWorkbenchSeconds) {
    throw InputError(
        {}, fmt::format("the time must be above 0 and at most {} seconds", limits::kWorkbenchSeconds),
        "Choose another");
  }
  job_ = std::make_unique<SolverJob>(
      seconds, [this, from, action, method = request.value("method", "anneal")](SolveOptions options) {
        const auto start = Budget::Clock::now();
        options.method = method;
        Solution solution = solveAroundPins(*from, action, options);
        solution.run.seconds = secondsSince(start);
        Layout layout{solution.timetable, from->layout.pinned, from->layout.roomsPinned};
        layout.pinned.resize(layout.timetable.size());
        int moved = 0;
        for (std::size_t exam = 0; exam < from->layout.timetable.size(); ++exam) {
          moved += layout.timetable[exam] != from->layout.timetable[exam] ? 1 : 0;
        }
        const std::lock_guard lock(mutex_);
        project_.change(action == "solve"    ? "make a schedule"
                        : action == "repair" ? action
                                             : "choose the rooms",
                        {project_.draft().settings, boardOf(from->problem(), layout)});
        moved_ = moved;
        changed(std::move(solution.run));
      });
}

void Workbench::apply(const std::string& action, const Json& request) {
  const auto now = current();
  const Draft& draft = now->draft;
  if (action == "undo" || action == "redo") return project_.travel(action);
  if (action == "sample") return project_.change("open the sample", {takeInSample(project_), {}});
  if (action == "settings")
    return project_.change(
        "change the settings",
        {settingsText(request.at("settings").get_ref<const Json::object_t&>()), draft.board});
  if (action == "open-scenario")
    return project_.change("open " + request.at("name").get<std::string>(),
                           project_.scenario(request.at("name")));
  if (action == "delete-scenario") return project_.deleteScenario(request.at("name"));
  const Problem& problem = now->problem();
  Layout layout{now->timetable(), now->layout.pinned, now->layout.roomsPinned};
  if (action == "save-scenario")
    return project_.saveScenario(tidy(request.at("name").get<std::string>()),
                                 {draft.settings, boardOf(problem, layout)});
  const auto exam = idIn<ExamId>(request, "exam", problem.examCount());
  if (action == "rooms") {
    const std::string verb = changeRooms(problem, request, exam, layout);
    return project_.change(fmt::format("{} the rooms of {}", verb, problem.exam(exam).name),
                           {draft.settings, boardOf(problem, layout)});
  }
  if (action == "move")
    layout.timetable =
        movedWithRooms(problem, layout, exam, idIn<SlotId>(request, "slot", problem.calendar.size()));
  layout.pinned[exam] = request.value("pinned", static_cast<bool>(layout.pinned[exam]));
  const std::string verb = action == "move" || layout.pinned[exam] ? action : "unpin";
  project_.change(fmt::format("{} {}", verb, problem.exam(exam).name),
                  {draft.settings, boardOf(problem, layout)});
}

Json Workbench::edit(const std::string& action, const Json& request) {
  const std::lock_guard lock(mutex_);
  if (action == "stop") {
    if (job_) job_->stop();
    return state();
  }
  requireFresh(request.at("revision"));
  if (action == "solve" || action == "repair" || action == "choose-rooms") {
    startSolver(action, request);
  } else {
    apply(action, request);
    changed(action == "save-scenario" || action == "delete-scenario" ? run_ : Run());
  }
  return state();
}

Json Workbench::upload(const std::string& revision, const std::string& role, const std::string& name,
                       std::string_view bytes) {
  const std::lock_guard lock(mutex_);
  requireFresh(revision);
  const auto now = current();
  Draft next = now->draft;
  if (role == "settings") {
    if (bytes.size() > limits::kSettingsBytes)
      throw InputError({name}, "this is too large for a settings file", "Choose a finals.toml");
    next.settings = decodeText(std::string(bytes), name).utf8;
    parseSettings(next.settings, name).requireFormat(kSettingsFormat);
  } else if (role == "schedule") {
    const Problem& problem = now->problem();
    const Timetable timetable = readSchedule(folder() / project_.keep(name, bytes), problem).timetable;
    next.board = boardOf(problem, {timetable, std::vector<bool>(timetable.size())});
  } else if (role == "data.enrollments" && usesSample(now->settings)) {
    next = {takeInFile(project_, Json::object(), role, name, bytes), {}};
  } else {
    next.settings = takeInFile(project_, now->settings, role, name, bytes);
  }
  project_.change("add " + name, next);
  // Memory holds no data that the new file has replaced.
  reader_ = ProblemReader::confinedTo(folder());
  changed();
  return state();
}

}  // namespace finals
