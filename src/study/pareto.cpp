#include "study/pareto.hpp"

#include <algorithm>
#include <numeric>

namespace finals {

std::vector<bool> paretoSet(const std::vector<Objectives>& points) {
  std::vector<std::size_t> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  // In this order a point can be beaten only by an earlier one, and then also by one of the set.
  std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) { return points[a] < points[b]; });
  std::vector<bool> unbeaten(points.size());
  std::vector<const Objectives*> front;
  for (const std::size_t index : order) {
    const Objectives& point = points[index];
    unbeaten[index] = std::none_of(front.begin(), front.end(), [&](const Objectives* other) {
      return std::equal(other->begin(), other->end(), point.begin(), std::less_equal<>()) && *other != point;
    });
    if (unbeaten[index]) front.push_back(&point);
  }
  return unbeaten;
}

}  // namespace finals
