#include "model/input_error.hpp"

#include <fmt/core.h>

#include <utility>

namespace finals {

std::string describe(const Origin& origin) {
  return origin.line > 0 ? fmt::format("{}, line {}", origin.file, origin.line) : origin.file;
}

InputError::InputError(Origin origin, const std::string& cause, const std::string& remedy)
    : InputError(std::move(origin), cause, remedy, {}) {}

InputError::InputError(Origin origin, const std::string& cause, const std::string& remedy, Question question)
    : std::runtime_error(
          fmt::format("{}{}{}. {}", describe(origin), origin.file.empty() ? "" : ": ", cause, remedy)),
      origin_(std::move(origin)),
      question_(std::move(question)) {}

}  // namespace finals
