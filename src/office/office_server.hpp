#pragma once

#include <atomic>
#include <filesystem>
#include <functional>
#include <string>

namespace finals::office {

/// Serves the office behind its proxy until `stop` is set. `onReady` hears the address that staff open.
/// `log` may be called from any thread, and hears nothing that a request or a term holds but a user's name.
void serveOffice(const std::filesystem::path& officeFile, const std::atomic<bool>& stop,
                 const std::function<void(const std::string&)>& onReady,
                 const std::function<void(const std::string&)>& log);

}  // namespace finals::office
