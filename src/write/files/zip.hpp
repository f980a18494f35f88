#pragma once

#include <filesystem>
#include <map>
#include <string>

namespace finals {

/// An archive of `files` (name to bytes), made in memory.
std::string zipOf(const std::map<std::string, std::string>& files, bool ownerOnly);

/// At most so many bytes of one part. Empty where the file is no archive or lacks the part.
std::string openingOfZipPart(const std::filesystem::path& file, const char* part, std::size_t bytes);

}  // namespace finals
