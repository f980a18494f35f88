#pragma once

#include <vector>

#include "server/board.hpp"

namespace finals {

/// Adds the rooms of each exam's place, which may be null. Rooms that are gone are passed over, and an exam
/// of another size keeps its rooms.
void layOutRooms(const Problem& problem, const std::vector<const BoardPlace*>& places, FittedBoard& layout);
BoardRooms boardRoomsOf(const Problem& problem, const FittedBoard& layout, ExamId exam);

/// Each class whose rooms are pinned may use no others.
Problem withRoomPins(Problem problem, const FittedBoard& layout);

}  // namespace finals
