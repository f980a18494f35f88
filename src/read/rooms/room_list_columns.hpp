#pragma once

#include <optional>

#include "read/match/records.hpp"

namespace finals {

/// The columns of a list of rooms, under the headings that facilities offices use.
struct RoomListColumns {
  using Column = std::optional<std::size_t>;

  explicit RoomListColumns(const Records& header);

  /// Those that are there, each once.
  Columns known() const;

  Column room, seats, examSeats, building, campus, latitude, longitude, joins, features, unavailable, cost;
  /// Whether the room can be used at all.
  Column status;
};

}  // namespace finals
