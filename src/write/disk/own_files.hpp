#pragma once

#include <filesystem>

namespace finals {

/// False for a file that has the name of one of our results, and by its contents or by the summary beside
/// it is somebody else's.
/// A result that a spreadsheet has saved again is still ours.
bool isOwnResult(const std::filesystem::path& file);

}  // namespace finals
