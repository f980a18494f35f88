#pragma once

#include "office/store/database.hpp"

namespace finals::office {

inline constexpr const char* kRecordsFile = "office.sqlite";

/// The office's folder: terms/ with a project for each term, and a database with all that is not in them.
struct Records {
  /// Makes what is missing. Throws InputError for a folder of another user or of a newer format.
  explicit Records(const std::filesystem::path& given);

  std::filesystem::path termFolder(const std::string& term) const { return folder / "terms" / term; }

  std::filesystem::path folder;
  Database database;
};

}  // namespace finals::office
