#pragma once

#include <filesystem>

namespace finals {

/// Whether `place` is `folder` or lies within it, by its name or by where links lead. Neither need exist.
bool liesWithin(const std::filesystem::path& place, const std::filesystem::path& folder);

/// Throws InputError where `place` is within a publication's public folder, or a copy of one, since a web
/// server hands out all that is there. It need not exist yet.
void requirePrivatePlace(const std::filesystem::path& place);

}  // namespace finals
