#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "model/ids.hpp"

namespace finals {

/// Keeps keys in the order in which they were written.
using Json = nlohmann::ordered_json;

/// A cost in points: a whole number where it is one.
inline Json pointsJson(Cost cost) { return cost % kPoint == 0 ? Json(cost / kPoint) : Json(toPoints(cost)); }

inline std::string jsonText(const Json& value, int indent = 2) {
  return value.dump(indent, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace finals
