#pragma once

#include <map>
#include <string>

namespace finals {

/// An archive of `files` (name to bytes), made in memory.
std::string zipOf(const std::map<std::string, std::string>& files, bool ownerOnly);

}  // namespace finals
