#pragma once

#include "publish/public/edition.hpp"

namespace finals {

/// The room of an exam with fewer students could tell of one of them.
inline constexpr int kFewestForPublicRoom = 5;

/// Gives the edition's exams the rooms that everyone is told. No student's adjustments bear on which exams
/// show one. A very small exam shows none, and an exam that `earlier` showed or withheld stays so, whoever
/// has joined or left. `earlier` is the last publication of this term, or null.
void addPublicRooms(Edition& edition, const Problem& problem, const Timetable& timetable,
                    const Edition* earlier, Notes& notes);

}  // namespace finals
