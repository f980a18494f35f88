#pragma once

#include <filesystem>
#include <string>

namespace finals::office {

/// What IT does from a shell. Both work while the server runs, and throw InputError.

/// Writes a new folder that can take the place of the office's own. Returns how many terms it holds.
int backUp(const std::filesystem::path& officeFile, const std::filesystem::path& out);

/// Copies in a workbench's project, or a term that `finals solve` would take. Returns the new term's address.
std::string importTerm(const std::filesystem::path& officeFile, const std::filesystem::path& source,
                       const std::string& name);

}  // namespace finals::office
