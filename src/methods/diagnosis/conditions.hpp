#pragma once

#include <functional>

#include "model/problem.hpp"

namespace finals {

/// Something hard that the user asked for, and could give up.
struct Condition {
  /// As in finals.toml.
  std::string text;
  std::function<void(Problem&)> impose;
};

/// A problem's hard conditions, and the problem with no condition and no cost.
struct Conditions {
  Conditions(const Problem& problem, bool conflictsToo);

  /// The bare problem with the conditions at these indexes.
  Problem with(const std::vector<int>& chosen) const;

  Problem bare;
  std::vector<Condition> all;
};

}  // namespace finals
