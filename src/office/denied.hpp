#pragma once

#include <stdexcept>
#include <string>

namespace finals::office {

/// A request that is not served, with its HTTP status and a sentence for the user.
struct Denied : std::runtime_error {
  Denied(int code, const std::string& message) : std::runtime_error(message), status(code) {}

  int status;
};

}  // namespace finals::office
