#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "model/input_error.hpp"

namespace finals::itc {

/// A line of an instance or a solution, split at its commas.
struct Line {
  Origin origin;
  std::vector<std::string> fields;

  /// `example` shows a line of the right shape.
  void requireFields(std::size_t count, std::string_view example) const;
  /// A whole number from 0 to `most`. `what` completes "... is not".
  int number(std::size_t field, int most, std::string_view what) const;
};

/// Without the empty ones.
std::vector<Line> readLines(const std::filesystem::path& file);

}  // namespace finals::itc
