#pragma once

#include <cstdint>
#include <vector>

namespace finals {

/// Figures of which less is better.
using Objectives = std::vector<std::int64_t>;

/// For each point, whether no other is as good in every figure and better in one.
std::vector<bool> paretoSet(const std::vector<Objectives>& points);

}  // namespace finals
