#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>

namespace finals {

/// Switches the folder's `names` to `files` in one step. A name without a file goes.
///
/// The new files are written in a hidden folder beside it. A stand-in of hard links, which shows the new
/// result, takes the folder's place with one system call. The folder is brought up to date out of sight, and
/// takes its place again, since shells and web servers hold on to it.
///
/// A folder that cannot be exchanged, such as one with subfolders, gets less: all old files move out before
/// any new one moves in. A kill can then leave some missing until it is settled, but never a mix.
///
/// The caller holds the folder's lock, as for all of these. A failure throws std::system_error and leaves the
/// old files, or throws InputError where files are left waiting in the hidden folder.
void replaceFiles(const std::filesystem::path& folder, const std::set<std::string>& names,
                  const std::map<std::string, std::string>& files, const std::set<std::string>& ownerOnly);

/// Finishes or undoes what a killed run left, and removes the hidden folders.
void settleFolder(const std::filesystem::path& folder);

/// Settles the folder, and makes an empty hidden one inside, whose files get the folder's group.
std::filesystem::path stagingIn(const std::filesystem::path& folder);

}  // namespace finals
