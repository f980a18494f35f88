#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>

/// Files in a folder that several machines write to. A lock on a folder holds on one machine only, so these
/// take none: each works under a name of its own, and ends with one rename. Faults are InputErrors.
namespace finals::shared {

/// Empty where there is no such folder. Opening a folder makes an NFS client check it with the server, while
/// asking for a missing name makes it remember that the name is missing.
std::set<std::string> namesIn(const std::filesystem::path& folder);

/// For a file whose name settles its contents.
void addFile(const std::filesystem::path& file, const std::string& bytes);

/// Makes `root / folder` with these files (name to bytes). One that is there already stays as it is.
void addFolder(const std::filesystem::path& root, const std::filesystem::path& folder,
               const std::map<std::string, std::string>& files, const std::set<std::string>& ownerOnly = {});
void removeFolder(const std::filesystem::path& root, const std::filesystem::path& folder);

/// Clears away what processes that were killed some time ago have left in `root`.
void removeLeftovers(const std::filesystem::path& root);

}  // namespace finals::shared
