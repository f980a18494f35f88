#pragma once

#include <optional>

#include "model/problem.hpp"
#include "model/run.hpp"

namespace finals {

/// A count which proves that the rooms are too few or too small, whatever the times. Nothing where no
/// count shows it, or the term has no rooms. It takes no search.
std::optional<Diagnosis> roomShortage(const Problem& problem);

/// The same, for these times.
std::optional<Diagnosis> roomShortage(const Problem& problem, const Timetable& times);

/// For a result that breaks a rule of the rooms where nothing shows that it must. Nothing for any other.
std::optional<Diagnosis> unprovedRoomFaults(const Problem& problem, const Timetable& result);

}  // namespace finals
