#pragma once

#include "score/evaluation.hpp"
#include "write/json.hpp"

namespace finals {

/// Adds `roomProblem` to a schedule's view, and the rooms' hard rules to its `rules`. Of those who sit apart
/// it tells only that their room is taken.
void addRoomsView(const Problem& problem, const Timetable& timetable, const Evaluation& evaluation,
                  Json& view);

}  // namespace finals
