#pragma once

#include <map>

#include "write/json.hpp"

namespace finals {

/// Adds report.html, one file that needs nothing else, unless the build has no page.
/// `data` is a Report of web/src/types.ts.
void addReport(const Json& data, std::map<std::string, std::string>& files);

}  // namespace finals
