#pragma once

#include <string>
#include <string_view>

namespace finals {

/// With a space for each character that could steer a terminal or turn the text around, and for each byte
/// that is no UTF-8. Line breaks stay.
std::string harmlessText(std::string_view text);

/// JSON with those characters written as \u009b.
std::string harmlessJson(std::string json);

}  // namespace finals
