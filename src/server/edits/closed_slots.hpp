#pragma once

#include <filesystem>

#include "write/json.hpp"

namespace finals {

/// Where the days or times of a project's settings change, drops each slot that was closed by a click and is
/// not in the new calendar. What a person typed, such as "Sun", stays.
void forgetLostSlots(const Json& before, Json& after, const std::filesystem::path& folder);

}  // namespace finals
