#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "model/ids.hpp"
#include "model/input_error.hpp"
#include "model/limits.hpp"
#include "write/plain_text.hpp"

namespace finals {

/// Keeps keys in the order in which they were written.
using Json = nlohmann::ordered_json;

/// A cost in points: a whole number where it is one.
inline Json pointsJson(Cost cost) { return cost % kPoint == 0 ? Json(cost / kPoint) : Json(toPoints(cost)); }

inline std::string jsonText(const Json& value, int indent = 2) {
  return harmlessJson(value.dump(indent, ' ', false, Json::error_handler_t::replace)) + "\n";
}

/// Throws Json::exception where it is no JSON, and InputError where it nests deeply enough to exhaust the
/// stack.
inline Json parseJson(const std::string& text, const Origin& origin = {}) {
  return Json::parse(text, [&](int depth, Json::parse_event_t, const Json&) {
    if (depth > limits::kNesting) {
      throw InputError(
          "past_limit", origin,
          "this JSON is nested past the limit of " + std::to_string(limits::kNesting) + " levels",
          "Use it as finals wrote it");
    }
    return true;
  });
}

}  // namespace finals
