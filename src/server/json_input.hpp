#pragma once

#include "model/input_error.hpp"
#include "model/limits.hpp"
#include "write/json.hpp"

namespace finals {

/// Throws Json::exception where it is no JSON, and InputError where it nests deeply enough to exhaust the
/// stack.
inline Json parseJson(const std::string& text) {
  return Json::parse(text, [](int depth, Json::parse_event_t, const Json&) {
    if (depth > limits::kNesting)
      throw InputError({}, "this JSON is nested past the limit", "Send it as the workbench does");
    return true;
  });
}

}  // namespace finals
