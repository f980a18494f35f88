#pragma once

#include "write/json.hpp"

namespace finals {

/// Users' text, for an element or a quoted attribute.
std::string htmlText(std::string_view text);
/// For a script element, which no text in it can end.
std::string scriptJson(const Json& data);

}  // namespace finals
