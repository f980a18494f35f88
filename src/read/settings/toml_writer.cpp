#include <fmt/format.h>
#include <fmt/ranges.h>

#include "read/cells/values.hpp"
#include "read/settings/setting.hpp"
#include "read/text/text.hpp"

namespace finals {

std::string tomlValue(const Setting& setting) {
  const std::string& text = setting.value;
  if (setting.kind == Setting::Kind::value) {
    const std::optional<double> number = parseNumber(text);
    return text == "true" || text == "false" || (number && fmt::format("{}", *number) == text)
               ? text
               : tomlString(text);
  }
  const bool table = setting.kind == Setting::Kind::table;
  std::vector<std::string> parts;
  for (const Setting& child : setting.children)
    parts.push_back((table ? child.name + " = " : "") + tomlValue(child));
  return fmt::format("{}{}{}", table ? '{' : '[', fmt::join(parts, ", "), table ? '}' : ']');
}

}  // namespace finals
