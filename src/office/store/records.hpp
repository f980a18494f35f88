#pragma once

#include "office/store/database.hpp"

namespace finals::office {

inline constexpr const char* kRecordsFile = "office.sqlite";

/// The office's folder: terms/ with a project for each term, and a database with all that is not in them.
struct OfficeStore {
  /// Makes what is missing. Throws InputError for a folder of another user or of a newer format, and
  /// for terms whose database is missing or emptied.
  explicit OfficeStore(const std::filesystem::path& given);

  std::filesystem::path termFolder(const std::string& term) const { return folder / "terms" / term; }
  /// The folders under terms/ that the database does not list.
  std::vector<std::string> unlistedTerms();

  std::filesystem::path folder;
  Database database;
};

}  // namespace finals::office
