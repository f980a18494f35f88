#pragma once

#include <map>

#include "write/json.hpp"

namespace finals {

/// Adds report.html, one file that needs nothing else, unless the build has no page.
/// `data` is a Report of web/src/types.ts. Its small cases are left out.
void addReport(Json data, std::map<std::string, std::string>& files);

}  // namespace finals
