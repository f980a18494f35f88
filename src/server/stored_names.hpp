#pragma once

#include "server/project.hpp"

namespace finals {

/// Releases 1 and 2 read some files in an encoding that we would ask about or take for another, and a
/// project's schedule holds the names as they read them. Each such file gets a copy in UTF-8 with those
/// names. Returns the settings that name the copies, or nothing if no file needs one.
std::optional<std::string> settingsThatKeepNames(const Project& project);

}  // namespace finals
