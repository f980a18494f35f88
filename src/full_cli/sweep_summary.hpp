#pragma once

#include <filesystem>

#include "write/json.hpp"

namespace finals {

/// How the runs went, what drives them, and the short list.
void saySweep(const Json& table, const std::vector<std::string>& keys, const Json& analysis,
              const Json& picks, const std::filesystem::path& folder);

}  // namespace finals
