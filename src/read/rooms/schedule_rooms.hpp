#pragma once

#include <filesystem>

#include "model/problem.hpp"
#include "read/times/schedule_file.hpp"

namespace finals {

/// Adds the rooms to a schedule whose times are read. The seats come from a sheet of the same workbook, or
/// else from rooms.csv beside it. Where the schedule's own `rooms` column says otherwise, that holds, and
/// the seats are shared out. Unless `strict`, the term may have changed: rooms and exams that are gone are
/// passed over, and an exam of another size keeps its rooms as far as it fits.
void readScheduleRooms(const std::filesystem::path& file, const Problem& problem, bool strict,
                       ScheduleReading& reading);

}  // namespace finals
