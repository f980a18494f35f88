#pragma once

#include <optional>
#include <string>

#include "model/notice.hpp"

namespace finals {

/// What one row of the exams file asks of its rooms. Names are as typed.
struct RoomDemand {
  std::string exam;
  std::string rooms;
  std::string needs;
  std::string classroom;
  std::optional<int> maxRooms;
  bool alone = false;
  /// Nothing where the row does not say.
  std::optional<bool> spaced;
  Origin origin;
};

}  // namespace finals
