#pragma once

#include <array>
#include <span>
#include <string_view>

namespace finals {

enum class School { science, engineering, life, society, humanities };

/// A department of the made-up university.
struct Subject {
  std::string_view code;
  std::string_view name;
  School school;
  /// What its courses after the first year are about.
  std::array<std::string_view, 3> topics;
};

/// Largest first. A small university has only the first few.
std::span<const Subject> subjects();

}  // namespace finals
