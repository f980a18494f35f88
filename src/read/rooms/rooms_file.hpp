#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "model/rooms.hpp"
#include "read/calendar/calendar_settings.hpp"

namespace finals {

/// At least one room, in the file's order.
std::vector<Room> readRoomsFile(const std::filesystem::path& file, const std::string& encoding,
                                const CalendarReading& calendar, Notes& notes);

}  // namespace finals
