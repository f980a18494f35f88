// What changes the workbench's project.
#include <fmt/core.h>

#include <cmath>
#include <optional>

#include "methods/repair/repair.hpp"
#include "methods/rooms/assign_rooms.hpp"
#include "model/limits.hpp"
#include "read/text/text.hpp"
#include "server/edits/exam_changes.hpp"
#include "server/edits/indexed_requests.hpp"
#include "server/edits/setting_changes.hpp"
#include "server/edits/settings_text.hpp"
#include "server/intake/intake.hpp"
#include "server/settings_json.hpp"
#include "server/workbench.hpp"

namespace finals {
namespace {

constexpr std::size_t kMostChanges = 20'000;
constexpr std::size_t kLongestLabel = 200;

/// With it, points and wishes may buy a repair's moves.
std::optional<Cost> moveCostOf(const Json& request) {
  constexpr double kMostPoints = 1e6;
  if (!request.contains("moveCost")) return {};
  const double points = request["moveCost"];
  if (points < 0 || points > kMostPoints)
    throw InputError("bad_option", {}, "what a move must gain must be from 0 to a million points",
                     "Choose another number");
  return std::llround(points * kPoint);
}

Solution solveAroundPins(const Snapshot& from, const std::string& action, std::optional<Cost> moveCost,
                         const SolveOptions& options) {
  const Problem pinned = withPins(from.problem(), from.layout);
  if (action == "solve") return solve(pinned, options);
  if (action == "choose-rooms") return assignRooms(pinned, from.layout.timetable, options);
  RepairRequest request{.earlier = from.layout.timetable, .moveCost = moveCost};
  for (const ExamId exam : from.provisional) request.earlier[exam] = kNoSlot;
  return repair(pinned, request, options);
}

/// The solver's board, except for the exams that have been edited since it started `from` there.
Board solvedBoard(const Snapshot& from, const Timetable& timetable, const Board& present) {
  FittedBoard layout{timetable, from.layout.pinned, from.layout.roomsPinned};
  layout.pinned.resize(timetable.size());
  Board solved = boardOf(from.problem(), layout, from.draft.board);
  if (present == from.draft.board) return solved;
  const Board shown =
      from.layout.timetable.empty() ? Board() : boardOf(from.problem(), from.layout, from.draft.board);
  for (const auto& entry : present) {
    const auto holds = [&](const Board& board) {
      return board.contains(entry.first) && board.at(entry.first) == entry.second;
    };
    if (!holds(from.draft.board) && !holds(shown)) solved[entry.first] = entry.second;
  }
  return solved;
}

}  // namespace

std::span<const std::string_view> Workbench::actions() {
  static const std::vector<std::string_view> names{
      "change",     "undo",       "redo",   "solve",         "repair",        "choose-rooms",    "stop",
      "take-offer", "drop-offer", "sample", "save-scenario", "open-scenario", "delete-scenario", "settings",
      "move",       "pin",        "rooms"};
  return names;
}

void Workbench::adopt(const std::filesystem::path& source, const std::vector<std::string>& overrides) {
  const std::lock_guard lock(mutex_);
  const Draft before = project_.draft();
  project_.adopt(takeInTerm(project_, source, overrides));
  if (!before.board.empty() && before != project_.draft())
    lastBulkChange_ = {"take in the term's files", std::make_shared<Snapshot>(before, reader_, folder()),
                       nullptr, project_.serial()};
  changed();
}

void Workbench::requireFresh(const std::string& revision) {
  current();
  if (job_ && job_->isRunning())
    throw StaleEdit("The solver is running. Wait for it, or stop it, and then try again.");
  if (revision != std::to_string(revision_))
    throw StaleEdit("The project was changed elsewhere, and this page now shows that. Try again.");
}

void Workbench::changeInBulk(const EditInfo& edit, const Draft& next, Run run) {
  const auto before = current();
  project_.change(edit, next);
  // While the project cannot be read, what it is compared with stays.
  if (before->reading) {
    lastBulkChange_ = {edit.label, before, nullptr, project_.serial()};
    if (before->layout.timetable.empty()) lastBulkChange_.reset();
  }
  changed(std::move(run));
}

void Workbench::startSolver(const std::string& action, const Json& request, EditInfo edit) {
  if (job_) throw StaleEdit("The solver is running. Wait for it, or stop it, and then try again.");
  const auto from = current();
  action == "solve" ? static_cast<void>(from->problem()) : static_cast<void>(from->timetable());
  if (action == "choose-rooms") from->housing();
  const double seconds = request.at("seconds");
  if (seconds <= 0 || seconds > limits::kWorkbenchSeconds) {
    throw InputError(
        "bad_option", {},
        fmt::format("the time must be above 0 and at most {} seconds", limits::kWorkbenchSeconds),
        "Choose another");
  }
  edit.label = action == "solve" ? "make a schedule" : action == "repair" ? action : "choose the rooms";
  if (edit.id.empty()) edit.id = fmt::format("{} {}", action, revision_);
  const std::string method = request.value("method", SolveOptions().method);
  // A repair has its own measure, and whoever picks another method wants to see what that one makes.
  const bool seeksBest = action != "repair" && method == SolveOptions().method;
  SolverJob::Work work;
  work.solve = [from, action, method, moveCost = moveCostOf(request)](SolveOptions options) {
    const auto start = Budget::Clock::now();
    options.method = method;
    Solution solution = solveAroundPins(*from, action, moveCost, options);
    solution.run.seconds = secondsSince(start);
    return solution;
  };
  work.keep = [this, from, edit](const Timetable& best) {
    if (best.placed() != from->problem().examCount()) return;
    const auto now = snapshot();
    project_.keepBest(edit, now->draft.board, solvedBoard(*from, best, now->draft.board));
  };
  work.finish = [this, from, edit, seeksBest](Solution solution, bool stopped) {
    const std::lock_guard lock(mutex_);
    return takeSolution(*from, std::move(solution), edit, seeksBest || stopped);
  };
  work.cleanUp = [this] { project_.forgetBest(); };
  job_ = std::make_unique<SolverJob>(seconds, std::move(work));
}

bool Workbench::takeSolution(const Snapshot& from, Solution solution, const EditInfo& edit,
                             bool mustBeBetter) {
  const auto now = current();
  const Draft next{now->draft.settings, solvedBoard(from, solution.timetable, now->draft.board)};
  // The run's diagnosis is of the project as it was.
  if (now->draft != from.draft) solution.run.diagnosis.reset();
  // An edit during the solve may have left settings that cannot be read.
  const Snapshot& judge = now->reading ? *now : from;
  const auto judged = [&](const Board& board) {
    return Snapshot({judge.draft.settings, board}, reader_, folder(), &judge);
  };
  if (mustBeBetter && !improvesOn(judged(next.board), judged(now->draft.board))) {
    // Times and rooms that were only filled in for the time being are the best known, so they are stored.
    const Board shown = now->layout.timetable.empty()
                            ? now->draft.board
                            : boardOf(now->problem(), now->layout, now->draft.board);
    if (shown != now->draft.board) changeInBulk(edit, {next.settings, shown});
    // A proof that the rules clash explains the schedule that stays as well.
    if (solution.run.diagnosis && solution.run.diagnosis->proved) {
      Run run = run_;
      run.diagnosis = std::move(solution.run.diagnosis);
      changed(std::move(run));
    }
    return false;
  }
  changeInBulk(edit, next, std::move(solution.run));
  moved_ = 0;
  for (std::size_t exam = 0; exam < from.layout.timetable.size(); ++exam)
    moved_ += solution.timetable[exam] != from.layout.timetable[exam] ? 1 : 0;
  return true;
}

void Workbench::applyChanges(const Json& changes, bool mustBeSound, EditInfo edit) {
  if (changes.get_ref<const Json::array_t&>().size() > kMostChanges)
    throw InputError("past_limit", {}, fmt::format("this edit is past the limit of {} changes", kMostChanges),
                     "Make it in parts");
  const auto now = current();
  const auto ofExam = [](const Json& change) { return change.contains("exam"); };
  Draft next = now->draft;
  std::vector<ConflictingChange> clashes;
  if (!std::all_of(changes.begin(), changes.end(), ofExam))
    next.settings =
        editedSettings(next.settings, withSettingChanges(settingsTree(next.settings), changes, clashes));
  if (std::any_of(changes.begin(), changes.end(), ofExam)) {
    const ChangedLayout edited = withExamChanges(*now, changes, clashes);
    next.board = boardOf(now->problem(), edited.layout, next.board, edited.named);
    edit.named.emplace();
    for (const ExamId exam : edited.named) {
      for (const Listing& listing : now->problem().exam(exam).listings) edit.named->push_back(listing.name);
    }
  }
  EditConflict::refuseAny(clashes);
  if (const Json fault = mustBeSound ? Snapshot({next.settings}, reader_, folder()).fault : Json();
      !fault.is_null())
    throw InputError(fault["code"], {}, "not saved, so the term stays as it was",
                     fault["message"].get<std::string>());
  if (edit.label.empty()) edit.label = labelOfChanges(changes);
  project_.change(edit, next);
  changed();
}

void Workbench::takeOffer(const std::string& id, EditInfo edit) {
  const Offer& offer = offers_.at(id);
  edit.label = offer.label();
  changeInBulk(edit, afterStep(current()->draft, stepBetween({}, offer.before->draft, offer.next)));
  offers_.settle(id);
  // Memory holds no data that the new file has replaced.
  reader_ = ProblemReader::confinedTo(folder());
}

void Workbench::apply(const std::string& action, const Json& request, EditInfo edit) {
  const auto now = current();
  if (action == "change") {
    edit.label = request.value("label", "").substr(0, kLongestLabel);
    applyChanges(request.at("changes"), request.value("sound", false), edit);
  } else if (action == "solve" || action == "repair" || action == "choose-rooms") {
    startSolver(action, request, edit);
  } else if (action == "undo" || action == "redo") {
    project_.travel(action, edit, request.value("skip", false));
    if (lastBulkChange_ && project_.draft() == lastBulkChange_->before->draft) lastBulkChange_.reset();
    changed();
  } else if (action == "take-offer") {
    takeOffer(request.at("offer"), edit);
  } else if (action == "drop-offer") {
    offers_.drop(request.at("offer"));
  } else if (action == "sample") {
    edit.label = "open the sample";
    project_.change(edit, {takeInSample(project_), {}});
    lastBulkChange_.reset();
    changed();
  } else if (action == "open-scenario") {
    const Draft kept = project_.scenario(request.at("name"));
    edit.label = "open " + request["name"].get<std::string>();
    changeInBulk(edit, request.value("asKept", false)
                           ? kept
                           : onPresentStudents(*now, kept, reader_, folder()).first.draft);
  } else if (action == "save-scenario") {
    now->timetable();
    project_.saveScenario(tidy(request.at("name").get<std::string>()),
                          {now->draft.settings, boardOf(now->problem(), now->layout, now->draft.board)},
                          edit);
    ++revision_;
  } else if (action == "delete-scenario") {
    project_.deleteScenario(request.at("name"), edit);
    ++revision_;
  } else if (!request.contains("revision")) {
    throw InputError("bad_request", {},
                     "this request goes by numbers, and does not say which revision it saw",
                     "Reload the page");
  } else if (action == "settings") {
    edit.label = "change the settings";
    project_.change(
        edit, {editedSettings(now->draft.settings, request.at("settings").get_ref<const Json::object_t&>()),
               now->draft.board});
    changed();
  } else {
    applyChanges(changesOfIndexedRequest(*now, action, request), false, edit);
  }
}

Json Workbench::perform(const std::string& action, const Json& request) {
  const std::lock_guard lock(mutex_);
  if (action == "stop") {
    if (job_) job_->stop();
    return nullptr;
  }
  const EditInfo edit{.author = request.value("author", ""), .id = request.value("id", "")};
  if (edit.id.size() > kLongestLabel)
    throw InputError("past_limit", {}, "this edit's id is too long", "Reload the page");
  if (Json done = project_.entryWithId(edit.id); !done.is_null()) return done;
  if (request.contains("revision")) requireFresh(request["revision"]);
  if (job_ && !job_->isRunning()) job_.reset();
  const std::int64_t before = project_.serial();
  apply(action, request, edit);
  const Json entries = project_.journalAfter(before);
  return entries.empty() ? Json() : entries.back();
}

Json Workbench::edit(const std::string& action, const Json& request) {
  perform(action, request);
  return ask("state", request);
}

Json Workbench::upload(const Upload& upload, std::string_view bytes) {
  std::unique_lock lock(mutex_);
  if (!upload.offer.empty()) return {{"offer", offers_.add(current(), upload, bytes)}};
  requireFresh(upload.revision);
  takeOffer(offers_.add(current(), upload, bytes), {.author = upload.author});
  lock.unlock();
  return state(upload.author);
}

}  // namespace finals
