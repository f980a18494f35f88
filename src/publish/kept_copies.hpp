#pragma once

#include <filesystem>

namespace finals {

/// Copies the publication in `folder` to the next of its folders `earlier-1`, `earlier-2` and so on, and
/// returns that. Returns nothing where there is no publication. The caller holds the folder's lock.
std::filesystem::path keepCopy(const std::filesystem::path& folder);

/// The last that keepCopy made, or nothing.
std::filesystem::path lastKeptCopy(const std::filesystem::path& folder);

}  // namespace finals
