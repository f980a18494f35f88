#include "read/rooms/joined_rooms.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "read/rooms/room_finder.hpp"
#include "read/text/text.hpp"

namespace finals {

void joinRooms(std::vector<Room>& rooms, const std::vector<std::string>& cells, Notes& notes) {
  const int count = static_cast<int>(rooms.size());
  for (int room = 0; room < count; ++room) rooms[room].place = room;
  // A place has the number of its first room.
  const auto join = [&](int one, int other) {
    const int kept = std::min(rooms[one].place, rooms[other].place);
    const int dropped = std::max(rooms[one].place, rooms[other].place);
    for (int room = dropped; room < count && kept != dropped; ++room) {
      if (rooms[room].place == dropped) rooms[room].place = kept;
    }
  };
  const RoomFinder finder(rooms);
  // "102" in two buildings that each have such a room speaks of two places.
  std::map<std::pair<std::string, std::string>, std::vector<int>> byLabel;
  for (int room = 0; room < count; ++room) {
    if (cells[room].empty()) continue;
    const std::string& building = rooms[room].building;
    const bool isLocal = std::ranges::any_of(splitAtAny(cells[room], ";,&|"), [&](const std::string& name) {
      return !finder.find(name) && finder.find(fmt::format("{} {}", building, name));
    });
    byLabel[{isLocal ? building : "", foldName(cells[room])}].push_back(room);
  }
  for (const auto& labelled : byLabel) {
    for (const int room : labelled.second) join(labelled.second.front(), room);
    // What several rooms say is a label, even where some room has that name.
    if (labelled.second.size() > 1) continue;
    const int room = labelled.second.front();
    for (const std::string& name : finder.namesIn(cells[room])) {
      std::optional<RoomId> other = finder.find(rooms[room].building + ' ' + name);
      if (!other) other = finder.find(name);
      if (other) join(room, *other);
    }
  }
  std::vector<int> sizes(count);
  for (const Room& room : rooms) ++sizes[room.place];
  std::vector<std::string> lone;
  for (int room = 0; room < count; ++room) {
    if (!cells[room].empty() && sizes[rooms[room].place] == 1) lone.push_back(rooms[room].name);
  }
  if (lone.empty()) return;
  notes.warn("lone_join", {}, fmt::format("no other room joins {}", listInQuotes(lone)),
             R"(Give rooms that join the same label under "joins")");
}

}  // namespace finals
