#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "model/problem.hpp"

namespace finals {

struct Reading {
  Problem problem;
  /// What was read, what was left out and why, and warnings: one sentence each, for the user.
  std::vector<std::string> notes;
  /// Every file that the problem was read from.
  std::vector<std::filesystem::path> files;
};

/// Reads one term under any number of settings. The data is read again only when `[data]` changes.
/// Bad input throws InputError.
class ProblemReader {
 public:
  /// `source` is a .toml file, a folder with finals.toml, or a bare enrolment file.
  /// With `confinedTo`, no file outside that folder is opened.
  explicit ProblemReader(std::filesystem::path source, std::optional<std::filesystem::path> confinedTo = {});

  /// Each override is `key=value`, as after `--set`.
  Reading read(const std::vector<std::string>& overrides = {});

 private:
  struct Cache;

  std::filesystem::path source_;
  std::optional<std::filesystem::path> confinedTo_;
  std::shared_ptr<Cache> cache_;
};

}  // namespace finals
