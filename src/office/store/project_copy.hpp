#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace finals::office {

/// A project as it was at one moment, though a workbench may go on saving it.
class ProjectCopy {
 public:
  /// Reads the settings and the schedule. The data files can wait, since a project never changes one.
  explicit ProjectCopy(std::filesystem::path project);

  /// Fills a folder, for its owner alone. Returns what it left out: links, devices and unreadable files.
  std::vector<std::string> writeTo(const std::filesystem::path& folder) const;

 private:
  std::filesystem::path project_;
  std::map<std::string, std::string> changing_;
};

}  // namespace finals::office
