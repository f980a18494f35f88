#include "read/rooms/room_list_columns.hpp"

#include <algorithm>
#include <set>

#include "read/cells/values.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

/// Unlike Records::find it takes a heading that stands twice, since a row of data may well say "Hall" twice,
/// and is tried as the headings too.
std::optional<std::size_t> firstOf(const Records& header, Aliases aliases) {
  const Columns found = header.findAll(aliases);
  return found.empty() ? std::nullopt : std::optional(found.front());
}

/// By its words in any order: "Capacity (exam)", "Seats for tests".
std::optional<std::size_t> examCapacityColumn(const Records& header) {
  const std::vector<std::string> headings = header.headings();
  for (std::size_t column = 0; column < headings.size(); ++column) {
    const std::vector<std::string> words = splitAtAny(foldName(headings[column]), " _-().,/");
    const auto has = [&](Aliases starts) {
      return std::ranges::any_of(words, [&](const std::string& word) {
        return std::ranges::any_of(starts, [&](std::string_view start) { return word.starts_with(start); });
      });
    };
    if (has({"exam", "test", "spaced", "spacing"}) && has({"cap", "seat", "desks"}) &&
        !has({"non", "no", "without"}))
      return column;
  }
  return {};
}

/// "Exam" just after the seats, over a number that is no larger.
bool holdsExamSeats(const Records& header, std::size_t column) {
  if (header.findAll({"exam"}) != Columns{column} || header.rowsBelowHeader() == 0) return false;
  const std::optional<int> seats = parseWhole(header.cell(header.firstRow(), column));
  return seats && seats <= parseWhole(header.cell(header.firstRow(), column - 1));
}

}  // namespace

RoomListColumns::RoomListColumns(const Records& header)
    : room(firstOf(header,
                   {"room", "roomcode", "roomid", "facilityid", "roomnumber", "roomno", "roomnbr",
                    "slbrdefroomnumber", "roomname", "rooms", "venue", "hall", "space", "location", "name"})),
      seats(firstOf(header,
                    {"seats", "capacity", "roomcapacity", "seatingcapacity", "slbrdefcapacity", "maxcapacity",
                     "normalcapacity", "teachingcapacity", "numberofseats", "noofseats", "seatcount",
                     "stations", "size", "cap", "maxoccupancy", "occupancy", "maximumcapacity"})),
      examSeats(firstOf(header, {"examseats", "examcapacity", "examseating", "examseatingcapacity",
                                 "examinationcapacity", "spacedseats", "spacedcapacity", "examcap"})),
      building(firstOf(header, {"building", "buildingcode", "bldg", "bldgcode", "bldgcd", "slbrdefbldgcode",
                                "buildingname"})),
      campus(firstOf(header, {"campus", "campuscode", "site"})),
      latitude(firstOf(header, {"latitude", "lat"})),
      longitude(firstOf(header, {"longitude", "lon", "long", "lng"})),
      joins(firstOf(header, {"joins", "join", "joinswith"})),
      features(firstOf(header, {"features", "feature", "roomfeatures", "equipment", "attributes"})),
      unavailable(firstOf(header, {"unavailable", "notavailable", "unavailability", "closed"})),
      cost(firstOf(header, {"cost", "penalty"})),
      status(firstOf(header, {"availableforexams", "usedforexams", "useforexams", "examuse", "available",
                              "status", "roomstatus", "active", "usable", "bookable"})) {
  if (!examSeats) examSeats = examCapacityColumn(header);
  if (!examSeats && seats && holdsExamSeats(header, *seats + 1)) examSeats = *seats + 1;
  // An exam office's own list often has that one capacity.
  if (!seats) seats = examSeats;
}

Columns RoomListColumns::known() const {
  std::set<std::size_t> all;
  for (const Column& column : {room, seats, examSeats, building, campus, latitude, longitude, joins, features,
                               unavailable, cost, status}) {
    if (column) all.insert(*column);
  }
  return {all.begin(), all.end()};
}

}  // namespace finals
