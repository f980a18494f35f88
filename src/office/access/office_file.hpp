#pragma once

#include <filesystem>

#include "model/input_error.hpp"
#include "office/access/roles.hpp"

namespace finals::office {

/// How the web server in front reaches us: through `socket`, or else through `port` with a secret.
struct Proxy {
  std::filesystem::path socket;
  /// The account that it runs as. Empty for our own.
  std::string account;
  int port = 0;
  std::filesystem::path secretFile;
  std::string groupSeparator = ",";
  Origin origin;
};

/// What IT has set, as docs/office.md describes it.
struct OfficeFile {
  /// Throws InputError, also for a file that others could change.
  explicit OfficeFile(const std::filesystem::path& file);

  /// "https://registrar.example.edu", as a browser sends it.
  std::string origin;
  /// "/exams/"
  std::string path;
  std::filesystem::path folder;
  Proxy proxy;
  Roles roles;
  int requestsPerMinute = 1200;
};

}  // namespace finals::office
