#include "write/page/html.hpp"

#include <fmt/core.h>

namespace finals {

std::string htmlText(std::string_view text) {
  std::string html;
  for (const char letter : text) {
    if (std::string_view("<>&\"'").find(letter) == std::string_view::npos) {
      html += letter;
    } else {
      html += fmt::format("&#{};", int{letter});
    }
  }
  return html;
}

std::string scriptJson(const Json& data) {
  std::string json;
  for (const char letter : jsonText(data, -1)) json += letter == '<' ? "\\u003c" : std::string(1, letter);
  return json;
}

}  // namespace finals
