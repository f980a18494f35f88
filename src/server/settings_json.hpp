#pragma once

#include "read/settings/setting.hpp"
#include "write/json.hpp"

/// The page edits finals.toml as a JSON tree of the same shape, in which every single value is text.
namespace finals {

Json settingsJson(const Setting& setting);
/// A whole finals.toml, with a key on each line.
std::string settingsText(const Json& tree);

/// The path of what stands on a line, such as "calendar.days" or "rule.2.exams". Lists count from 0.
std::string pathAtLine(const Setting& root, int line);

}  // namespace finals
