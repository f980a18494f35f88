#pragma once

#include "server/snapshot.hpp"

namespace finals {

/// The Publish step. A project's publication is in its folder `published`. The answers are a Publication of
/// web/schema/publishing.json, and may tell of single students. These need no lock.

/// What publishing now would warn of and mark.
Json publicationJson(const Snapshot& snapshot, const std::filesystem::path& project);
/// With `fresh`, nothing is marked as changed.
Json publishProject(const Snapshot& snapshot, const std::filesystem::path& project, bool fresh);

/// "public.zip" and "office.zip", which hold what was last published.
bool isPublishedArchive(const std::string& name);
std::string publishedArchive(const std::filesystem::path& project, const std::string& name);

}  // namespace finals
