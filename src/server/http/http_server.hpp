#pragma once

#include <atomic>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace finals {

struct ServeOptions {
  /// A term to copy into the project, or a project to open, or nothing.
  std::string source;
  std::vector<std::string> overrides;
  /// Empty for a folder that is named after the source.
  std::filesystem::path project;
  /// 0 takes any free one.
  int port = 0;
};

/// Serves the workbench on the loopback address until `stop` is set.
/// `onReady` hears the page's address, with its token, and the project's folder.
void serveWorkbench(const ServeOptions& options, const std::atomic<bool>& stop,
                    const std::function<void(const std::string&, const std::filesystem::path&)>& onReady);

}  // namespace finals
