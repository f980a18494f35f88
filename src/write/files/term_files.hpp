#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "model/enrollment.hpp"
#include "model/rooms.hpp"

namespace finals {

/// The slots of the calendar that termFiles gives the term.
int termSlots(const Enrollment& term);

/// enrollments.csv, exams.csv and finals.toml for a generated term, by name, and room-list.csv if it has
/// rooms. The calendar has room for a schedule without conflicts, and some slots to spare.
std::map<std::string, std::string> termFiles(const Enrollment& term, std::uint64_t seed,
                                             const std::vector<Room>& rooms = {});

}  // namespace finals
