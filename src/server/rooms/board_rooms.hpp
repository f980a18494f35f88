#pragma once

#include <vector>

#include "server/board.hpp"

namespace finals {

/// Adds the board's rooms to a layout that has its slots. Rooms that are gone are passed over, and an exam
/// of another size keeps its rooms.
void layOutRooms(const Problem& problem, const Board& board, Layout& layout);
BoardRooms boardRoomsOf(const Problem& problem, const Layout& layout, ExamId exam);

/// Each class whose rooms are pinned may use no others.
Problem withRoomPins(Problem problem, const Layout& layout);

/// Gives the best free rooms to the parties that have none. All others keep theirs, sound or not.
Timetable seatTheHomeless(const Problem& problem, Timetable timetable);

/// The exam takes its rooms along if they are pinned or free there, and else gets the best free ones.
Timetable movedWithRooms(const Problem& problem, const Layout& layout, ExamId exam, SlotId slot);

/// Puts the exam's class into these rooms, whether or not they suit. Without any it gets the best free ones.
Timetable movedToRooms(const Problem& problem, Timetable timetable, ExamId exam,
                       const std::vector<RoomId>& rooms);

}  // namespace finals
