#include "read/rooms/rooms_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "read/rooms/joined_rooms.hpp"
#include "read/rooms/room_finder.hpp"
#include "read/rooms/room_list_columns.hpp"
#include "read/tables/lists.hpp"
#include "read/text/text.hpp"
#include "read/times/away_cells.hpp"

namespace finals {
namespace {

/// "Science total", "Total seats"
bool isTotalOfRooms(std::string_view name) {
  const std::vector<std::string> words = splitAtAny(foldName(name), " :-()");
  const auto isTotal = [](const std::string& word) {
    return word == "total" || word == "totals" || word == "subtotal";
  };
  return !words.empty() && (isTotal(words.front()) || isTotal(words.back()));
}

/// What a status says of whether the room can be used. Nothing for a word that is not known.
std::optional<bool> isOpenStatus(const std::string& status) {
  static const std::set<std::string> open{"",           "open", "active", "available", "in use",
                                          "in service", "ok",   "a",      "ac"};
  static const std::set<std::string> closed{"closed",        "inactive",       "unavailable",
                                            "not available", "out of service", "out of use"};
  if (open.contains(status) || closed.contains(status)) return open.contains(status);
  // A cross may be a tick or a refusal.
  return status == "x" ? std::nullopt : parseYesNo(status);
}

class RoomList {
 public:
  RoomList(const CalendarReading& calendar, Notes& notes) : calendar_(calendar), notes_(notes) {}

  void add(const Records& records) {
    const RoomListColumns columns(records);
    if (columns.latitude.has_value() != columns.longitude.has_value()) {
      throw InputError(records.headerOrigin(), R"(there is only one of "latitude" and "longitude")",
                       "Add the other column, or remove this one");
    }
    for (const std::size_t column : columns.known()) {
      // Refuses a heading that stands twice.
      records.find({foldHeading(records.headings()[column])});
    }
    const std::size_t before = rooms_.size();
    AwayCells away(records, columns.unavailable, calendar_);
    std::vector<std::string> totals;
    for (const std::size_t row : listRows(records, {columns.room.value_or(0), columns.seats.value_or(0)})) {
      if (isTotalOfRooms(records.cell(row, columns.room))) {
        totals.push_back(tidy(records.cell(row, columns.room)));
        continue;
      }
      origins_.push_back(records.table().origin(row));
      if (std::ssize(rooms_) == limits::kRooms) {
        throw InputError(origins_.back(), fmt::format("the rooms are past the limit of {}", limits::kRooms),
                         "List only the rooms in which exams can be held");
      }
      rooms_.push_back(roomIn({records, columns, row}));
      rooms_.back().away = closedSlots({records, columns, row}, away);
    }
    noteColumns(records, columns.known(), rooms_.size() - before);
    if (!totals.empty())
      notes_.push_back(fmt::format("{}: left out as totals: {}.", records.source(), listInQuotes(totals)));
    away.addNotes(notes_);
  }

  std::vector<Room> finish(const Origin& headings) {
    if (rooms_.empty())
      throw InputError(headings, "there are no rooms under the headings",
                       "Add a row for each room, or remove data.rooms");
    // Many lists number the rooms of each building from 101.
    if (repeatedName()) {
      fillInBuildings();
      for (Room& room : rooms_) {
        if (!foldName(room.name).starts_with(foldName(room.building)))
          room.name = room.building + ' ' + room.name;
      }
    }
    if (const auto repeated = repeatedName()) {
      const auto [first, second] = *repeated;
      throw InputError(origins_[second],
                       fmt::format("the room {} is listed twice, here and in line {}",
                                   inQuotes(rooms_[second].name), origins_[first].line),
                       "Keep one of the rows");
    }
    joinRooms(rooms_, joins_, notes_);
    if (!strangeStatuses_.empty()) {
      notes_.push_back(
          fmt::format(R"(Warning: rooms with the status {} are used. To keep one free, write "closed".)",
                      listInQuotes({strangeStatuses_.begin(), strangeStatuses_.end()})));
    }
    return std::move(rooms_);
  }

 private:
  struct Row {
    const Records& records;
    const RoomListColumns& columns;
    std::size_t index;

    std::string text(std::optional<std::size_t> column) const {
      return saysNothing(records.cell(index, column)) ? "" : tidy(records.cell(index, column));
    }
    InputError bad(std::optional<std::size_t> column, std::string_view what,
                   const std::string& remedy) const {
      return records.badCell(index, column.value_or(0), what, remedy);
    }
  };

  Room roomIn(const Row& row) {
    const RoomListColumns& columns = row.columns;
    Room room{.name = row.text(columns.room),
              .seats = seatsIn(row, columns.seats),
              .building = firstSpelling(row.text(columns.building)),
              .campus = firstSpelling(row.text(columns.campus)),
              .coordinates = coordinatesIn(row),
              .cost = costIn(row)};
    if (room.name.empty()) throw row.bad(columns.room, "a room's name", "Fill it in, or remove the row");
    if ((room.name + room.building).find(';') != std::string::npos) {
      throw row.bad(
          room.name.find(';') != std::string::npos ? columns.room : columns.building, "one name",
          R"(Give each room its own row, and leave ";" out of names, since it parts them in lists)");
    }
    room.spacedSeats = row.text(columns.examSeats).empty() ? room.seats : seatsIn(row, columns.examSeats);
    if (room.spacedSeats > room.seats) {
      throw row.bad(columns.examSeats, fmt::format("within the room's {}", counted(room.seats, "seat")),
                    "Give the seats that are left with spacing, or swap the two numbers");
    }
    const std::string label = foldName(row.text(columns.joins));
    if (label == "yes")
      throw row.bad(columns.joins, "a label",
                    "Give rooms that can be used as one the same label, such as: Gym");
    joins_.push_back(label == "no" ? "" : row.text(columns.joins));
    for (const std::string& feature : featuresIn(row.records.cell(row.index, columns.features)))
      room.features.push_back(features_.try_emplace(foldHeading(feature), feature).first->second);
    std::ranges::sort(room.features);
    return room;
  }

  SlotSet closedSlots(const Row& row, AwayCells& away) {
    const std::string status = row.text(row.columns.status);
    const std::optional<bool> open = isOpenStatus(foldName(status));
    if (!open) strangeStatuses_.insert(status);
    const std::string words = foldName(row.text(row.columns.unavailable));
    if (open != false && words != "yes" && words != "closed" && words != "true")
      return words == "false" ? SlotSet() : away.in(row.index);
    SlotSet all;
    for (const SlotId slot : calendar_.calendar.ids()) all[slot] = true;
    return all;
  }

  /// For a list that names each building on its first row only.
  void fillInBuildings() {
    std::set<std::string> named;
    for (const Room& room : rooms_) {
      if (!room.building.empty() && !named.insert(room.building).second) return;
    }
    for (std::size_t room = 1; room < rooms_.size(); ++room) {
      if (rooms_[room].building.empty() && origins_[room].line > origins_[room - 1].line)
        rooms_[room].building = rooms_[room - 1].building;
    }
  }

  static int seatsIn(const Row& row, std::optional<std::size_t> column) {
    std::string text = foldName(row.text(column));
    if (text.ends_with("seats")) text.resize(text.size() - std::string_view("seats").size());
    const std::optional<int> seats = parseWhole(text);
    if (!seats || *seats < 0 || *seats > limits::kRoomSeats) {
      throw row.bad(column, fmt::format("a number of seats from 0 to {}", limits::kRoomSeats),
                    "Give a whole number, or remove the room");
    }
    return *seats;
  }

  static Cost costIn(const Row& row) {
    if (const std::optional<Cost> cost = pointsIn(row.text(row.columns.cost))) return *cost;
    throw row.bad(row.columns.cost, pointsWanted(),
                  "Give what each exam in the room adds to the score, or leave it empty");
  }

  static double degreesIn(const Row& row, std::optional<std::size_t> column, int most) {
    // Degrees have no thousands, so a comma is the decimal point.
    std::string text = row.text(column);
    std::ranges::replace(text, ',', '.');
    if (text.starts_with("−")) text.replace(0, std::string_view("−").size(), "-");
    if (text.ends_with("°")) text.resize(text.size() - std::string_view("°").size());
    const std::optional<double> degrees = parseNumber(text);
    if (!degrees || std::abs(*degrees) > most) {
      throw row.bad(column, fmt::format("a number of degrees from -{0} to {0}", most),
                    "Write it as 42.4534, or leave both latitude and longitude empty");
    }
    return *degrees;
  }

  static std::optional<Coordinates> coordinatesIn(const Row& row) {
    if (row.text(row.columns.latitude).empty() && row.text(row.columns.longitude).empty()) return {};
    const Coordinates at{degreesIn(row, row.columns.latitude, 90),
                         degreesIn(row, row.columns.longitude, 180)};
    // Databases give 0, 0 for a place that nobody has entered.
    return at.latitude == 0 && at.longitude == 0 ? std::nullopt : std::optional(at);
  }

  std::string firstSpelling(const std::string& name) {
    return spellings_.try_emplace(foldName(name), name).first->second;
  }

  std::optional<std::pair<std::size_t, std::size_t>> repeatedName() const {
    std::map<std::string, std::size_t> seen;
    for (std::size_t room = 0; room < rooms_.size(); ++room) {
      const auto [earlier, isNew] = seen.emplace(foldName(rooms_[room].name), room);
      if (!isNew) return std::pair(earlier->second, room);
    }
    return {};
  }

  void noteColumns(const Records& records, const Columns& known, std::size_t rooms) {
    std::map<bool, std::vector<std::string>> byUse;
    std::size_t column = 0;
    for (const std::string& heading : records.headings()) {
      if (!heading.empty()) byUse[std::ranges::count(known, column) > 0].push_back(heading);
      ++column;
    }
    notes_.push_back(fmt::format("{}: {}, from {}{}{}.", records.source(), counted(rooms, "room"),
                                 listInQuotes(byUse[true]), byUse[false].empty() ? "" : "; did not use ",
                                 listInQuotes(byUse[false])));
  }

  const CalendarReading& calendar_;
  Notes& notes_;
  std::vector<Room> rooms_;
  /// By room.
  std::vector<Origin> origins_;
  std::vector<std::string> joins_;
  std::set<std::string> strangeStatuses_;
  std::map<std::string, std::string> spellings_;
  std::map<std::string, std::string> features_;
};

}  // namespace

std::size_t roomListFit(const Records& header) {
  const RoomListColumns columns(header);
  // A table of exams in their rooms has those two columns too.
  return columns.room && columns.seats && header.findAll({"exam"}).empty() ? columns.known().size() : 0;
}

std::vector<Room> readRoomsFile(const std::filesystem::path& file, const std::string& encoding,
                                const CalendarReading& calendar, Notes& notes) {
  const std::vector<Table> tables = readTables(file, encoding);
  const std::vector<Records> sheets =
      findRecords(tables, roomListFit, R"("room" and "seats", without "exam")");
  RoomList list(calendar, notes);
  // A workbook may have a sheet for each building or campus, with the same headings.
  for (const Records& sheet : sheets) {
    if (sheet.headings() == sheets.front().headings()) {
      list.add(sheet);
    } else {
      notes.push_back(
          fmt::format("Warning: the sheet {} is left out, since its headings differ from those of {}.",
                      inQuotes(sheet.table().sheet()), inQuotes(sheets.front().table().sheet())));
    }
  }
  return list.finish(sheets.front().headerOrigin());
}

}  // namespace finals
