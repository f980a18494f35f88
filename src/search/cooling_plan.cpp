#include "search/cooling_plan.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "search/tune.hpp"

namespace finals {

CoolingPlan::CoolingPlan(double hot, double cold) : hot_(hot), cold_(cold), progress_{0, 1} {}

CoolingPlan::CoolingPlan(const std::vector<Freezing>& trial, double hot, double cold)
    : CoolingPlan(hot, cold) {
  constexpr int kBands = 64;
  std::vector<double> stakes(kBands);
  for (int band = 0; band < kBands; ++band) {
    const double middle = temperature((band + 0.5) / kBands);
    for (const Freezing& exam : trial) {
      const double distance =
          std::log(middle / std::max(cold, exam.temperature * TUNE("SHIFT", 1))) / TUNE("BLUR", 0.3);
      stakes[band] += exam.stake * std::exp(-distance * distance / 2);
    }
    stakes[band] = std::pow(stakes[band], TUNE("SHARP", 1));
  }
  const double total = std::accumulate(stakes.begin(), stakes.end(), 0.0);
  if (total <= 0) return;
  progress_ = {0};
  for (const double stake : stakes)
    progress_.push_back(progress_.back() + 0.95 * stake / total + 0.05 / kBands);
}

double CoolingPlan::temperature(double progress) const {
  const auto after = std::upper_bound(progress_.begin() + 1, progress_.end() - 1, progress);
  const double band =
      static_cast<double>(after - progress_.begin()) - (*after - progress) / (*after - *(after - 1));
  return hot_ * std::pow(cold_ / hot_, band / static_cast<double>(progress_.size() - 1));
}

}  // namespace finals
