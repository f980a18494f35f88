#pragma once

#include "write/json.hpp"

namespace finals {

/// The text of a finals.toml, changed no more than it takes to say what `tree` says. Comments stay, apart
/// from those of a rule or window that goes.
std::string editedSettings(const std::string& text, const Json& tree);

}  // namespace finals
