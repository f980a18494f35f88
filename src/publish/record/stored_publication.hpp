#pragma once

#include <filesystem>
#include <vector>

#include "publish/record/record.hpp"

namespace finals {

/// The two folders of a publication that was written earlier, and its record. Any of these may be empty.
struct StoredPublication {
  StoredPublication(const std::filesystem::path& publicFolder, const std::filesystem::path& officeFolder);
  explicit StoredPublication(const std::filesystem::path& folder)
      : StoredPublication(folder / "public", folder / "office") {}

  PublishedFolder everyone;
  PublishedFolder office;
  PublicationRecord record;
  /// Its record is written, but the run that did so never came to its end.
  bool wasCutShort = false;
};

/// All files of `public`, which are made from the record's edition and note alone.
NamedFiles renderPublic(const PublishedFolder& everyone, const PublicationRecord& record, Notes& notes);

// The callers of the following hold the lock of the folder that has `public` and `office`.

/// Writes the record with the rest of `office` in one step, which is the commit, and then `public`.
void commitPublication(const StoredPublication& present, NamedFiles forOffice, const NamedFiles& forEveryone,
                       const std::vector<std::filesystem::path>& inputs);

/// Mends what a killed run left, and renders `public` from the record where that run had not yet done so.
void finishPublication(const std::filesystem::path& folder, const std::vector<std::filesystem::path>& inputs);

/// Copies the publication to the next of the folders `earlier-1`, `earlier-2` and so on, and returns that.
std::filesystem::path keepCopy(const StoredPublication& present, const std::filesystem::path& folder);
/// The last that keepCopy made, or nothing.
std::filesystem::path lastKeptCopy(const std::filesystem::path& folder);

}  // namespace finals
