#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "model/rooms.hpp"
#include "read/calendar/calendar_settings.hpp"
#include "read/tables/table_source.hpp"

namespace finals {

/// At least one room, in the file's order.
std::vector<Room> readRoomsFile(const std::filesystem::path& file, const TableSource& source,
                                const CalendarReading& calendar, Notes& notes);

}  // namespace finals
