#include "methods/paper/sequencing_bound.hpp"

#include <cmath>
#include <numeric>

namespace finals {

SequencingBound::SequencingBound(const BlockCosts& costs, Cost known, Budget budget)
    : costs_(costs), width_(costs.width), tolls_(width_), rest_(costs.slots + 1, width_ * width_ * width_) {
  // Polyak's step, halved after a few without gain: the usual settings since Held and Karp.
  constexpr int kPatience = 5;
  constexpr double kSmallestStep = 1.0 / 500;
  std::vector<Cost> bestTolls = tolls_;
  Cost bound = value_ = fill(budget);
  double step = 1;
  for (int stalled = 0; value_ < known && step > kSmallestStep && !budget.isOver();) {
    const std::vector<int> used = uses();
    double norm = 0;
    for (int block = 0; block < costs.empty; ++block) norm += std::pow(used[block] - 1, 2);
    if (norm == 0) break;
    for (int block = 0; block < costs.empty; ++block)
      tolls_[block] += std::llround(step * static_cast<double>(known - bound) / norm * (used[block] - 1));
    bound = fill(budget);
    stalled = bound > value_ ? 0 : stalled + 1;
    if (stalled == 0) std::tie(value_, bestTolls) = std::tie(bound, tolls_);
    if (stalled > 0 && stalled % kPatience == 0) step /= 2;
  }
  if (tolls_ == bestTolls) return;
  tolls_ = bestTolls;
  fill(budget);
}

Cost SequencingBound::fill(Budget& budget) {
  // About how many of the innermost steps take as long as a move of the search.
  constexpr int kStepsPerMove = 100;
  for (int slot = costs_.slots - 1; slot >= 0; --slot) fillSlot(slot);
  budget.spend(1 + std::ssize(rest_.values()) * width_ / kStepsPerMove);
  return rest(0, costs_.empty, costs_.empty, costs_.empty) -
         std::accumulate(tolls_.begin(), tolls_.end(), Cost{0});
}

void SequencingBound::fillSlot(int slot) {
  const BlockCosts::Prices& price = costs_.prices[slot];
  const int empty = costs_.empty;
  // What does not depend on the third block back.
  std::vector<Cost> near(width_);
  for (int second = 0; second < width_; ++second) {
    for (int last = 0; last < width_; ++last) {
      for (int next = 0; next < width_; ++next) {
        const bool free = costs_.allows(next, slot) && (next == empty || (next != last && next != second));
        near[next] = free ? costs_.step(slot, empty, second, last, next) + tolls_[next] +
                                rest(slot + 1, second, last, next)
                          : kUnreachable;
      }
      for (int third = 0; third < width_; ++third) {
        const int* pairs = costs_.pairsOf(third);
        const int* withLast = costs_.tripletsOf(third, last);
        const int* withSecond = costs_.tripletsOf(third, second);
        Cost least = std::min(kUnreachable, near[empty]);
        for (int next = 0; next < empty; ++next) {
          const Cost cost = near[next] + price.pair[2] * pairs[next] + price.triplet[1] * withLast[next] +
                            price.triplet[2] * withSecond[next];
          least = std::min(least, next == third ? kUnreachable : cost);
        }
        rest_[slot][(third * width_ + second) * width_ + last] = least;
      }
    }
  }
}

std::vector<int> SequencingBound::uses() const {
  std::vector<int> used(width_);
  const int empty = costs_.empty;
  for (int slot = 0, third = empty, second = empty, last = empty; slot < costs_.slots; ++slot) {
    std::pair<Cost, int> best{2 * kUnreachable, empty};
    for (int next = 0; next < width_; ++next) {
      if (!costs_.allows(next, slot) || (next != empty && (next == last || next == second || next == third)))
        continue;
      best = std::min(best, {costs_.step(slot, third, second, last, next) + tolls_[next] +
                                 rest(slot + 1, second, last, next),
                             next});
    }
    ++used[best.second];
    std::tie(third, second, last) = std::tuple(second, last, best.second);
  }
  return used;
}

}  // namespace finals
