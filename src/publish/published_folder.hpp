#pragma once

#include <filesystem>
#include <map>

#include "write/json.hpp"

namespace finals {

inline constexpr int kPublicationFormat = 1;

using NamedFiles = std::map<std::string, std::string>;

/// `public` or `office`. Its record lists the files that we wrote there, and no others are ever replaced.
class PublishedFolder {
 public:
  static PublishedFolder forEveryone(std::filesystem::path folder);
  static PublishedFolder forOffice(std::filesystem::path folder);

  const std::filesystem::path& path() const { return folder_; }
  bool isSecret() const { return secret_; }
  std::filesystem::path recordFile() const { return folder_ / recordName_; }
  /// Null where there is none. Throws InputError where it is damaged, or of a later release.
  Json record() const;
  InputError damaged() const;
  std::vector<std::string> ownNames() const;
  NamedFiles ownFiles() const;
  /// One of our own files. Empty where it is missing.
  std::string ownFile(const std::string& name) const;
  /// Those that differ from what we wrote. A record without digests tells of none.
  std::vector<std::string> editedNames() const;
  /// The visible files that somebody else put there.
  std::vector<std::string> otherNames() const;

  /// Mends what a killed run left.
  void settle() const;
  /// Makes the folder, and tries writing there.
  void prepare() const;
  /// Adds the record, which gets `more` beside the list of files and their digests.
  void addRecord(NamedFiles& files, const Json& more) const;
  /// These throw InputError where a file would replace an input or somebody else's.
  void check(const NamedFiles& files, const std::vector<std::filesystem::path>& inputs) const;
  void write(const NamedFiles& files, const std::vector<std::filesystem::path>& inputs) const;

 private:
  PublishedFolder(std::filesystem::path folder, const char* recordName, bool secret)
      : folder_(std::move(folder)), recordName_(recordName), secret_(secret) {}

  std::filesystem::path folder_;
  const char* recordName_;
  bool secret_;
};

}  // namespace finals
