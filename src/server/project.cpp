#include "server/project.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>

#include <algorithm>

#include "model/limits.hpp"
#include "read/text/bytes.hpp"
#include "read/text/text.hpp"
#include "write/disk/output_folder.hpp"

namespace finals {
namespace fs = std::filesystem;
namespace {

/// Format 2 has rooms. A project that never had any stays in format 1, which release 1.0 can open.
constexpr int kProjectFormat = 2;
constexpr int kFormatWithoutRooms = 1;
constexpr const char* kProjectFile = "workbench.json";
constexpr std::size_t kLongestName = 150;

bool isThere(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(fs::symlink_status(path, ignored));
}

fs::path madeFolder(const fs::path& folder) {
  if (Project::isProject(folder)) return fs::canonical(folder);
  if (isThere(folder / "finals.toml")) {
    throw InputError({folder}, "this folder holds a term, and the workbench would rewrite its finals.toml",
                     "Name it as PROBLEM, and the workbench will work on a copy");
  }
  const Json empty{{"format", kFormatWithoutRooms}, {"adopted", ""},         {"board", Json::object()},
                   {"undo", Json::array()},         {"redo", Json::array()}, {"scenarios", Json::object()}};
  writeFileAtomically(folder / kProjectFile, jsonText(empty), true);
  return fs::canonical(folder);
}

Json boardRoomsJson(const BoardRooms& rooms) {
  Json seats = Json::array();
  for (const BoardSeat& seat : rooms.seats) seats.push_back({seat.room, seat.seats, seat.apart});
  return {{"seats", seats}, {"pinned", rooms.pinned}};
}

BoardRooms boardRoomsFrom(const Json& stored) {
  BoardRooms rooms{.pinned = stored.at("pinned")};
  for (const Json& seat : stored.at("seats")) rooms.seats.push_back({seat.at(0), seat.at(1), seat.at(2)});
  return rooms;
}

void raiseFormatFor(const Board& board, Json& stored) {
  if (std::ranges::any_of(board, [](const auto& entry) { return !entry.second.rooms.seats.empty(); }))
    stored["format"] = kProjectFormat;
}

Json boardJson(const Board& board) {
  Json::object_t places;
  // The names are distinct, which spares the search that each insertion would make.
  for (const auto& [name, place] : board) {
    places.emplace_back(name, Json{place.date, place.day, place.start, place.pinned});
    const bool housed = !place.rooms.seats.empty();
    if (place.minutes > 0 || housed) places.back().second.push_back(place.minutes);
    if (housed) places.back().second.push_back(boardRoomsJson(place.rooms));
  }
  return places;
}

Board boardFrom(const Json& places) {
  Board board;
  for (const auto& [name, place] : places.items())
    board[name] = {place.at(0),
                   place.at(1),
                   place.at(2),
                   place.at(3),
                   place.size() > 4 ? place.at(4).get<int>() : 0,
                   place.size() > 5 ? boardRoomsFrom(place.at(5)) : BoardRooms()};
  return board;
}

/// A step of the history: what turns `from` into `to`.
Json stepBetween(const std::string& label, const Draft& from, const Draft& to) {
  Board placed;
  std::set_difference(to.board.begin(), to.board.end(), from.board.begin(), from.board.end(),
                      std::inserter(placed, placed.end()));
  Json step{{"label", label}, {"placed", boardJson(placed)}, {"removed", Json::array()}};
  for (const auto& entry : from.board) {
    if (!to.board.contains(entry.first)) step["removed"].push_back(entry.first);
  }
  if (from.settings != to.settings) step["settings"] = to.settings;
  return step;
}

Draft afterStep(Draft draft, const Json& step) {
  for (const auto& [name, place] : boardFrom(step.at("placed"))) draft.board[name] = place;
  for (const Json& name : step.at("removed")) draft.board.erase(name.get<std::string>());
  draft.settings = step.value("settings", draft.settings);
  return draft;
}

}  // namespace

bool Project::isProject(const fs::path& folder) { return isThere(folder / kProjectFile); }

Project::Project(const fs::path& folder)
    : folder_(madeFolder(folder)), lock_(folder_ / ".lock", O_RDWR | O_CREAT, 0600) {
  if (flock(lock_.number(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw InputError({folder}, "another workbench has this project open",
                     "Use that one, or give another folder with --project");
  }
  try {
    stored_ = parseJson(readBytes(folder_ / kProjectFile, limits::kFileBytes), {folder / kProjectFile});
    if (stored_.at("format").get<int>() > kProjectFormat)
      throw InputError({folder / kProjectFile}, "a newer version of finals wrote this project",
                       "Open it with that version");
    for (const std::string& name : scenarioNames()) scenario(name);
    for (const char* history : {"undo", "redo"}) nextLabel(history);
    boardFrom(stored_.at("board"));
    if (stored_.contains("unsaved_settings")) save(stored_, stored_["unsaved_settings"].get<std::string>());
  } catch (const Json::exception&) {
    throw InputError(
        {folder / kProjectFile}, "this file is damaged",
        "Put back a copy of it, or start anew with: finals serve FOLDER/finals.toml --project NEW");
  }
}

void Project::save(Json stored, const std::optional<std::string>& settings) {
  // Two files cannot change in one step, so the first carries the second until that is written.
  if (settings) {
    stored["unsaved_settings"] = *settings;
    writeFileAtomically(folder_ / kProjectFile, jsonText(stored, -1), true);
    writeFileAtomically(settingsFile(), *settings, true);
    stored.erase("unsaved_settings");
  }
  writeFileAtomically(folder_ / kProjectFile, jsonText(stored, -1), true);
  stored_ = std::move(stored);
}

Draft Project::draft() const {
  const std::string bytes = isThere(settingsFile()) ? readBytes(settingsFile(), limits::kSettingsBytes) : "";
  return {bytes.empty() ? "" : decodeText(bytes, settingsFile()).utf8, boardFrom(stored_.at("board"))};
}

void Project::change(const std::string& label, const Draft& next) {
  const Draft now = draft();
  if (now.settings == next.settings && now.board == next.board) return;
  Json stored = stored_;
  stored["board"] = boardJson(next.board);
  raiseFormatFor(next.board, stored);
  stored["undo"].push_back(stepBetween(label, next, now));
  if (stored["undo"].size() > limits::kUndoSteps) stored["undo"].erase(0);
  stored["redo"].clear();
  save(std::move(stored), now.settings == next.settings ? std::nullopt : std::optional(next.settings));
}

void Project::travel(const std::string& from) {
  if (stored_.at(from).empty()) return;
  const Json& step = stored_[from].back();
  const Draft now = draft();
  const Draft next = afterStep(now, step);
  Json stored = stored_;
  stored["board"] = boardJson(next.board);
  stored[from == "undo" ? "redo" : "undo"].push_back(stepBetween(step.at("label"), next, now));
  stored[from].erase(stored[from].size() - 1);
  save(std::move(stored), now.settings == next.settings ? std::nullopt : std::optional(next.settings));
}

Json Project::nextLabel(const std::string& history) const {
  return stored_.at(history).empty() ? Json() : stored_[history].back().at("label");
}

std::vector<std::string> Project::scenarioNames() const {
  std::vector<std::string> names;
  for (const auto& one : stored_.at("scenarios").items()) names.push_back(one.key());
  return names;
}

Draft Project::scenario(const std::string& name) const {
  const Json& all = stored_.at("scenarios");
  if (!all.contains(name))
    throw InputError({}, "there is no scenario " + inQuotes(name), "Choose one from the list");
  return {all[name].at("settings"), boardFrom(all[name].at("board"))};
}

void Project::saveScenario(const std::string& name, const Draft& draft) {
  const Json& all = stored_.at("scenarios");
  if (name.empty() || name.size() > kLongestName)
    throw InputError({}, "a scenario needs a short name", "Type one, such as: No Sunday");
  if (all.contains(name))
    throw InputError({}, fmt::format("there is a scenario {} already", inQuotes(name)),
                     "Type another name, or delete that one first");
  if (all.size() >= limits::kScenarios)
    throw InputError({}, fmt::format("the limit of {} scenarios is reached", limits::kScenarios),
                     "Delete one");
  Json stored = stored_;
  raiseFormatFor(draft.board, stored);
  stored["scenarios"][name] = {{"settings", draft.settings}, {"board", boardJson(draft.board)}};
  save(std::move(stored));
}

void Project::deleteScenario(const std::string& name) {
  Json stored = stored_;
  stored["scenarios"].erase(name);
  save(std::move(stored));
}

std::string Project::keep(const std::string& name, std::string_view bytes) const {
  const bool plain = std::none_of(name.begin(), name.end(), [](unsigned char letter) {
    return letter < ' ' || letter == '/' || letter == '\\';
  });
  if (!plain || name.empty() || name.front() == '.' || name.size() > kLongestName) {
    throw InputError({}, inQuotes(name) + " cannot be the name of a file in the project",
                     "Give it a short name without slashes or a full stop at its start");
  }
  const fs::path wanted(name);
  for (int copy = 1;; ++copy) {
    std::string free =
        copy == 1 ? name
                  : fmt::format("{} ({}){}", wanted.stem().string(), copy, wanted.extension().string());
    const fs::path path = folder_ / free;
    if (foldName(free) == "finals.toml" || foldName(free) == kProjectFile) continue;
    if (!isThere(path)) writeFileAtomically(path, bytes, true);
    if (fs::is_regular_file(path) && fs::file_size(path) == bytes.size() &&
        readBytes(path, limits::kFileBytes) == bytes)
      return free;
  }
}

void Project::adopt(const std::string& settings) {
  if (stored_.value("adopted", "") == settings) return;
  change("take in the term's files", {settings, draft().board});
  Json stored = stored_;
  stored["adopted"] = settings;
  save(std::move(stored));
}

}  // namespace finals
