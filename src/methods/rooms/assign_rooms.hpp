#pragma once

#include "methods/method.hpp"

namespace finals {

/// Chooses every room anew, and moves no exam: by the native search, and then by HiGHS in each slot that
/// it can prove or improve. Says why where a student has no seat. The problem must have rooms.
Solution assignRooms(const Problem& problem, const Timetable& times, SolveOptions options);

}  // namespace finals
