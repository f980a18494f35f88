#pragma once

#include "score/changes.hpp"

namespace finals {

/// Where the exam was, and what its move gains, in words.
std::string describeOrigin(const Problem& problem, const Change& move);
std::string describeGain(const Change& move);
std::string earlierRoomsText(const Problem& problem, const Timetable& earlier, const LostRooms& lost,
                             ExamId exam);

/// In a term with rooms it also lists the exams that change only those.
std::string movesCsv(const Problem& problem, const std::vector<Change>& moves, const Timetable& earlier,
                     const Timetable& later, const LostRooms& lost);

}  // namespace finals
