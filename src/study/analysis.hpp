#pragma once

#include "write/json.hpp"

namespace finals {

/// What analysis.json holds: how much each of the `keys` drives the figure `target`, over the feasible rows
/// of a runTable.
Json analyse(const Json& table, const std::vector<std::string>& keys, const std::string& target);

}  // namespace finals
