#include "server/edits/indexed_requests.hpp"

#include <fmt/format.h>

#include "read/text/text.hpp"
#include "server/edits/exam_changes.hpp"

namespace finals {
namespace {

template <typename Id>
Id checkedId(const Json& id, const char* key, std::size_t count) {
  if (!id.is_number_integer() || id < 0 || id >= count)
    throw InputError("bad_request", {}, fmt::format("there is no such {}", key), "Reload the page");
  return static_cast<Id>(id.get<int>());
}

}  // namespace

ExamId examIn(const Problem& problem, const Json& request) {
  const Json& exam = request.at("exam");
  const std::optional<ExamId> named = exam.is_string() ? examNamed(problem, exam) : std::nullopt;
  return named ? *named : checkedId<ExamId>(exam, "exam", problem.examCount());
}

SlotId slotIn(const Problem& problem, const Json& request) {
  return checkedId<SlotId>(request.at("slot"), "slot", problem.calendar.size());
}

Json changesOfIndexedRequest(const Snapshot& snapshot, const std::string& action, const Json& request) {
  const Problem& problem = snapshot.problem();
  const std::string& name = problem.exam(examIn(problem, request)).name;
  Json changes = Json::array();
  const auto add = [&](const char* field, const Json& value) {
    changes.push_back({{"exam", name}, {"field", field}, {"value", value}});
  };
  if (action == "move") add("slot", slotName(problem.calendar, slotIn(problem, request)));
  if (action == "rooms" && request.contains("rooms")) {
    const std::vector<Room>& rooms = snapshot.housing().rooms;
    std::vector<std::string> names;
    for (const Json& room : request["rooms"])
      names.push_back(rooms[checkedId<RoomId>(room, "room", rooms.size())].name);
    add("rooms", names);
  }
  if (request.contains("pinned")) add(action == "rooms" ? "roomsPinned" : "pinned", request["pinned"]);
  return changes;
}

std::string labelOfChanges(const Json& changes) {
  if (changes.empty()) return "";
  const Json& first = changes.front();
  if (first.contains("setting"))
    return fmt::format("change {}", fmt::join(first["setting"].get<std::vector<std::string>>(), "."));
  if (first.contains("list")) {
    const char* verb = valueAt(first, "saw").is_null() ? "add"
                       : first.at("value").is_null()   ? "remove"
                                                       : "change";
    return fmt::format("{} {}", verb, first["list"] == "rule" ? counted(changes.size(), "rule") : "a policy");
  }
  const std::string field = first.at("field");
  const char* verb = field == "slot"             ? "move"
                     : field == "rooms"          ? "change"
                     : first.at("value") == true ? "pin"
                                                 : "unpin";
  std::set<std::string> exams;
  for (const Json& change : changes) exams.insert(change.value("exam", first["exam"].get<std::string>()));
  return fmt::format("{} {}{}{}", verb, field.starts_with("rooms") ? "the rooms of " : "",
                     first["exam"].get<std::string>(),
                     exams.size() > 1 ? " and " + counted(exams.size() - 1, "other exam") : "");
}

}  // namespace finals
