#include "server/snapshot.hpp"

#include "methods/anneal.hpp"
#include "score/evaluation.hpp"
#include "search/start/greedy.hpp"
#include "server/settings_json.hpp"

namespace finals {

std::string withoutFolder(std::string message, const std::filesystem::path& folder) {
  const std::string prefix = folder.string() + "/";
  for (std::size_t at = 0; (at = message.find(prefix, at)) != std::string::npos;)
    message.erase(at, prefix.size());
  return message;
}

Snapshot::Snapshot(Draft given, ProblemReader& reader, const std::filesystem::path& folder,
                   const Snapshot* earlier)
    : draft(std::move(given)) {
  const std::string file = "finals.toml";
  Setting root;
  try {
    if (draft.settings.empty()) return;
    root = parseSettings(draft.settings, file);
    settings = settingsJson(root);
    if (root.find("data") == nullptr) return;
    reading = reader.readSettings(root);
    preview = reader.preview();
  } catch (const InputError& error) {
    if (!root.children.empty()) preview = reader.preview();
    const std::string path =
        error.origin().file == file && error.origin().line > 0 ? pathAtLine(root, error.origin().line) : "";
    const auto& [key, choices, many, example] = error.notice().remedy.question;
    // Beside its field, a fault needs no line number. The page offers the answers that --set would give.
    const std::string where = path.empty() ? "" : describe(error.origin()) + ": ";
    const std::string message = withoutFolder(std::string(error.what()).substr(where.size()), folder);
    fault = {{"path", path},
             {"message", key.empty() ? message
                                     : message.substr(0, std::min(message.rfind(": --set"),
                                                                  message.rfind(", for example")))}};
    if (!key.empty()) fault["question"] = {{"key", key}, {"choices", choices}, {"many", many}};
    return;
  }
  const bool sameRooms = earlier != nullptr && earlier->mover && earlier->mover->serves(problem());
  mover = sameRooms ? earlier->mover : std::make_shared<ExamMover>(problem());
  layout = layOut(problem(), draft.board, [&](Timetable& timetable) {
    for (const ExamId exam : problem().examIds()) {
      if (timetable[exam] == kNoSlot) provisional.push_back(exam);
    }
    timetable.slots = completeGreedily(compileForSearch(problem()), timetable).slots;
  });
  if (!layout.timetable.empty()) layout.timetable = mover->seatTheHomeless(std::move(layout.timetable));
}

const Housing& Snapshot::housing() const {
  if (!problem().housing)
    throw InputError("no_rooms", {}, "this term has no rooms", "Add a list of rooms under Data");
  return *problem().housing;
}

const Problem& Snapshot::problem() const {
  if (reading) return reading->problem;
  if (fault.is_null())
    throw InputError("no_data", {}, "there is no data yet", "Add an export under Data, or open the sample");
  throw InputError("faulty_term", {}, "the data or the settings have a fault",
                   "Mend it first: " + fault["message"].get<std::string>());
}

const Timetable& Snapshot::timetable() const {
  problem();
  if (layout.timetable.empty())
    throw InputError("no_schedule", {}, "there is no schedule yet", "Make one under Schedule");
  return layout.timetable;
}

bool improvesOn(const Snapshot& other, const Snapshot& present) {
  if (present.draft.board.empty()) return true;
  if (other.layout.timetable.empty()) return false;
  return present.layout.timetable.empty() || evaluate(other.problem(), other.timetable()).rank <
                                                 evaluate(present.problem(), present.timetable()).rank;
}

}  // namespace finals
