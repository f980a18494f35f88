#pragma once

#include <vector>

#include "score/rooms/room_score.hpp"
#include "write/figures.hpp"
#include "write/json.hpp"

namespace finals {

/// The costs that the term's rooms can have. None in a term without rooms.
std::vector<Figure> roomFigures(const Problem& problem, const RoomScore& score);

/// `rooms` in summary.json.
Json roomsJson(const Problem& problem, const RoomScore& score);

}  // namespace finals
