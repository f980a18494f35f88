#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "model/rooms.hpp"
#include "read/calendar/calendar_settings.hpp"
#include "read/match/records.hpp"

namespace finals {

/// How well a row serves as the headings of a list of rooms: 0 without a room's name and its seats.
std::size_t roomListFit(const Records& header);

/// At least one room, in the file's order.
std::vector<Room> readRoomsFile(const std::filesystem::path& file, const std::string& encoding,
                                const CalendarReading& calendar, Notes& notes);

}  // namespace finals
