#include "read/term/room_demands.hpp"

#include <fmt/core.h>

#include "model/limits.hpp"
#include "read/cells/values.hpp"
#include "read/rooms/room_finder.hpp"
#include "read/text/text.hpp"

namespace finals {

RoomDemandColumns::RoomDemandColumns(const Records& header, const DataSettings& settings) {
  if (settings.table.find("rooms") == nullptr) return;
  rooms_ = header.find({"rooms", "examrooms", "examroom", "allowedrooms"});
  needs_ = header.find({"needs", "roomneeds", "features", "roomfeatures"});
  classroom_ = header.find({"classroom", "meetingroom", "ownroom"});
  maxRooms_ = header.find({"maxrooms", "maximumrooms", "mostrooms"});
  alone_ = header.find({"alone", "exclusive", "roomexclusive"});
  spaced_ = header.find({"spaced", "spacing", "spacedseating", "examseating"});
  hasBareRoom_ = !rooms_ && !classroom_ && !header.findAll({"room"}).empty();
}

void RoomDemandColumns::warnOfBareRoom(std::vector<std::string>& notes) const {
  if (!hasBareRoom_) return;
  notes.emplace_back(
      R"(Warning: the exams file's column "room" has no effect. Call it "rooms" if the exams must be there, or "classroom" if they only prefer it.)");
}

Columns RoomDemandColumns::known() const {
  Columns all;
  for (const auto& column : {rooms_, needs_, classroom_, maxRooms_, alone_, spaced_}) {
    if (column) all.push_back(*column);
  }
  return all;
}

std::vector<RoomDemand> RoomDemandColumns::read(const Records& records, std::size_t row,
                                                const std::string& exam) const {
  if (known().empty()) return {};
  const auto text = [&](std::optional<std::size_t> column) {
    return isBlank(records.cell(row, column)) ? "" : std::string(records.cell(row, column));
  };
  const auto answer = [&](std::optional<std::size_t> column) -> std::optional<bool> {
    const std::optional<bool> said = parseYesNo(records.cell(row, column));
    if (said || !column || text(column).empty()) return said;
    throw records.badCell(row, *column, "yes or no", "Write one of the two, or leave it empty");
  };
  RoomDemand demand{.exam = exam,
                    .rooms = text(rooms_),
                    .needs = text(needs_),
                    .classroom = text(classroom_),
                    .alone = answer(alone_).value_or(false),
                    .spaced = answer(spaced_),
                    .origin = records.table().origin(row)};
  if (maxRooms_ && !text(maxRooms_).empty()) {
    demand.maxRooms = parseWhole(text(maxRooms_));
    if (!demand.maxRooms || *demand.maxRooms < 0 || *demand.maxRooms > limits::kSplit) {
      throw records.badCell(row, *maxRooms_, fmt::format("a number of rooms from 0 to {}", limits::kSplit),
                            "Write 0 for an exam that needs no room, or leave it empty");
    }
  }
  return {demand};
}

}  // namespace finals
