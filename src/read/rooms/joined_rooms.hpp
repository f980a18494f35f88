#pragma once

#include <string>
#include <vector>

#include "model/notice.hpp"
#include "model/rooms.hpp"

namespace finals {

/// Sets each room's place from its cell under `joins`: a label that other rooms have too, or the names of
/// those rooms. Warns of a cell that joins its room to none.
void joinRooms(std::vector<Room>& rooms, const std::vector<std::string>& cells, Notes& notes);

}  // namespace finals
