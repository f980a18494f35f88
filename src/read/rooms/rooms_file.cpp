#include "read/rooms/rooms_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "read/calendar/away_cells.hpp"
#include "read/cells/time_phrase.hpp"
#include "read/cells/values.hpp"
#include "read/match/lists.hpp"
#include "read/rooms/joined_rooms.hpp"
#include "read/rooms/room_finder.hpp"
#include "read/rooms/room_list_columns.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

bool hasWord(std::string_view text, Aliases wanted) {
  return std::ranges::any_of(splitAtAny(foldName(text), " :-_(),"),
                             [&](const std::string& word) { return std::ranges::count(wanted, word) > 0; });
}

/// "Science total", "Sub-total (2 rooms)"
bool saysTotal(std::string_view text) { return hasWord(text, {"total", "totals", "subtotal", "subtotals"}); }

/// What a status says of whether the room can be used. Nothing for a word that is not known.
std::optional<bool> isOpenStatus(const std::string& status) {
  static const std::set<std::string> open{"",           "open", "active", "available", "in use",
                                          "in service", "ok",   "a",      "ac"};
  if (open.contains(status)) return true;
  for (const std::string_view opening :
       {"closed", "inactive", "unavailable", "not available", "out of service", "out of use", "do not use"}) {
    // "Closed for renovation" is for good, and "closed Friday" is not.
    const auto words = splitAtAny(status.substr(std::min(status.size(), opening.size())), " ");
    if (status.starts_with(opening) &&
        std::ranges::all_of(words, [](const std::string& word) { return parseTimePhrase(word).empty(); }))
      return false;
  }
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
    sinceTotal_ = before;
    AwayCells away(records, columns.unavailable, calendar_);
    std::vector<std::string> totals;
    for (const std::size_t row : listRows(records, {columns.room.value_or(0), columns.seats.value_or(0)})) {
      if (const std::string total = totalIn({records, columns, row}, before); !total.empty()) {
        totals.push_back(total);
        sinceTotal_ = rooms_.size();
        continue;
      }
      sheets_.push_back(records.table().sheet());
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
      if (sheets_[first] != sheets_[second]) {
        throw InputError(
            origins_[second],
            fmt::format("the room {} is on both of the sheets {} and {}", inQuotes(rooms_[second].name),
                        inQuotes(sheets_[first]), inQuotes(sheets_[second])),
            R"(If these are two rooms, add a column "building". Otherwise keep one of the rows)");
      }
      throw InputError(origins_[second],
                       fmt::format("the room {} is listed twice, here and in line {}",
                                   inQuotes(rooms_[second].name), origins_[first].line),
                       "Keep one of the rows");
    }
    joinRooms(rooms_, joins_, notes_);
    locateByBuilding();
    noteDoubts();
    return std::move(rooms_);
  }

 private:
  struct Row {
    const Records& records;
    const RoomListColumns& columns;
    std::size_t index;

    std::string text(std::optional<std::size_t> column) const {
      return isBlank(records.cell(index, column)) ? "" : tidy(records.cell(index, column));
    }
    InputError bad(std::optional<std::size_t> column, std::string_view what,
                   const std::string& remedy) const {
      return records.badCell(index, column.value_or(0), what, remedy);
    }
  };

  /// How many rooms just above the row have its seats between them: since the last total, or from `first`.
  std::size_t roomsSummed(const Row& row, std::size_t first) const {
    const std::optional<int> seats = parseWhole(row.text(row.columns.seats));
    for (const std::size_t from : {sinceTotal_, first}) {
      std::int64_t sum = 0;
      for (std::size_t room = from; room < rooms_.size(); ++room) sum += rooms_[room].seats;
      if (sum > 0 && seats == sum) return rooms_.size() - from;
    }
    return 0;
  }

  /// The label of a row that is a total, and else nothing. `first` is its sheet's first room.
  std::string totalIn(const Row& row, std::size_t first) {
    const std::string name = row.text(row.columns.room);
    std::string label = name.empty() ? row.text(row.columns.building) : name;
    if (saysTotal(label)) return label;
    const std::size_t summed = roomsSummed(row, first);
    if (summed > 0 && hasWord(label, {"all", "overall", "sum"})) return label;
    // Two rooms may well be as large as a third.
    if (summed > 2 || (summed == 2 && (name.find_first_of("+&") != std::string::npos ||
                                       hasWord(name, {"combined", "whole"}))))
      sums_.push_back(name);
    return "";
  }

  void locateByBuilding() {
    std::map<std::string, Coordinates> buildings;
    for (const Room& room : rooms_) {
      if (room.coordinates && !room.building.empty()) buildings.emplace(room.building, *room.coordinates);
    }
    for (Room& room : rooms_) {
      if (!room.coordinates && buildings.contains(room.building)) room.coordinates = buildings[room.building];
    }
  }

  void noteDoubts() {
    const auto note = [&](const auto& names, fmt::format_string<std::string> words) {
      if (!names.empty()) notes_.push_back(fmt::format(words, listInQuotes({names.begin(), names.end()})));
    };
    note(closed_, "Closed throughout: {}.");
    note(strangeStatuses_,
         R"(Warning: rooms with the status {} are used. To keep one free, write "closed".)");
    // Where no room says no, the blanks may.
    note(
        closed_.empty() && sawTick_ ? blankStatuses_ : std::vector<std::string>(),
        R"(Warning: rooms that are not marked as available are used too: {}. To keep one free, write "no".)");
    note(withoutExamSeats_,
         "Warning: all seats count in rooms that have no number of exam seats: {}. To keep one free, write "
         "0.");
    note(sums_,
         "Warning: as large as the rooms above it together: {}. Remove a row that is a total, or those rooms "
         R"(used as one, and give them a label under "joins".)");
  }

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
    if (row.text(columns.examSeats).empty() && !row.records.cell(row.index, columns.examSeats).empty())
      withoutExamSeats_.push_back(room.name);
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
    sawTick_ = sawTick_ || foldName(status) == "x" || parseYesNo(status) == true;
    if (status.empty()) blankStatuses_.push_back(rooms_.back().name);
    const std::string words = foldName(row.text(row.columns.unavailable));
    if (open != false && words != "yes" && words != "closed" && words != "true")
      return words == "false" ? SlotSet() : away.in(row.index);
    closed_.push_back(rooms_.back().name);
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
  std::vector<std::string> sheets_;
  /// The first room below the last total.
  std::size_t sinceTotal_ = 0;
  // For notes.
  std::set<std::string> strangeStatuses_;
  std::vector<std::string> closed_, blankStatuses_, withoutExamSeats_, sums_;
  bool sawTick_ = false;
  std::map<std::string, std::string> spellings_;
  std::map<std::string, std::string> features_;
};

}  // namespace

std::size_t roomListFit(const Records& header) {
  const RoomListColumns columns(header);
  // A table of exams in their rooms has those two columns too.
  const Columns exams = header.findAll({"exam"});
  return columns.room && columns.seats && (exams.empty() || exams.front() == columns.examSeats)
             ? columns.known().size()
             : 0;
}

std::vector<Room> readRoomsFile(const std::filesystem::path& file, const std::string& encoding,
                                const CalendarReading& calendar, Notes& notes) {
  const std::vector<Table> tables = readTables(file, encoding);
  std::vector<Records> sheets = findRecords(tables, roomListFit, R"("room" and "seats", without "exam")");
  const auto isRetired = [](const Records& sheet) {
    return hasWord(sheet.table().sheet(),
                   {"closed", "unavailable", "inactive", "unused", "not", "archive", "archived"});
  };
  if (!std::ranges::all_of(sheets, isRetired)) {
    for (const Records& sheet : sheets) {
      if (isRetired(sheet))
        notes.push_back(
            fmt::format("Warning: the sheet {} is left out for its name. To use its rooms, rename it.",
                        inQuotes(sheet.table().sheet())));
    }
    std::erase_if(sheets, isRetired);
  }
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
