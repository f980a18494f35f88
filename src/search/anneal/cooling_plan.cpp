#include "search/anneal/cooling_plan.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "search/tuning.hpp"

namespace finals {
namespace {

/// The last temperature, in smallest steps of the score: one rise in 150 is then accepted.
FINALS_TUNED(kCold, 0.2);
constexpr double kLeastRange = 8;
constexpr int kBands = 64;
/// A slower run than the trial freezes later: at about this share of the temperature.
FINALS_TUNED(kLaterFreezing, 0.5);
/// A trial of fewer sweeps, as in a large term, freezes earlier still: down to this share of that.
constexpr double kAmpleSweeps = 1000;
constexpr double kHastiest = 0.4;
/// How far one exam's stake spreads, in the logarithm of the temperature.
constexpr double kBlur = 0.3;
FINALS_TUNED(kEvenShare, 0.05);

}  // namespace

CoolingPlan::CoolingPlan(const Landscape& landscape)
    : cold_(kCold * std::max(1.0, landscape.smallestStep)), progress_{0, 1} {
  // It starts where the exams with most at stake, one for each slot, still move.
  std::vector<double> deviations = landscape.deviation;
  std::sort(deviations.rbegin(), deviations.rend());
  deviations.resize(std::min(landscape.slots, landscape.exams));
  hot_ = std::max(kLeastRange * cold_, std::accumulate(deviations.begin(), deviations.end(), 0.0) /
                                           static_cast<double>(deviations.size()));
}

CoolingPlan CoolingPlan::above(double hot) const {
  CoolingPlan hotter = *this;
  hotter.cold_ = std::min(hot_, hot / kLeastRange / kLeastRange);
  hotter.hot_ = hot;
  hotter.progress_ = {0, 1};
  return hotter;
}

void CoolingPlan::focusOn(const std::vector<Freezing>& trial, double sweeps) {
  const double later = kLaterFreezing * std::clamp(std::sqrt(sweeps / kAmpleSweeps), kHastiest, 1.0);
  std::vector<double> stakes(kBands);
  for (int band = 0; band < kBands; ++band) {
    const double middle = hot_ * std::pow(cold_ / hot_, (band + 0.5) / kBands);
    for (const Freezing& exam : trial) {
      const double distance = std::log(middle / std::max(cold_, exam.temperature * later)) / kBlur;
      stakes[band] += exam.stake * std::exp(-distance * distance / 2);
    }
  }
  const double total = std::accumulate(stakes.begin(), stakes.end(), 0.0);
  if (total <= 0) return;
  progress_ = {0};
  for (const double stake : stakes)
    progress_.push_back(progress_.back() + std::lerp(stake / total, 1.0 / kBands, kEvenShare));
}

double CoolingPlan::temperature(double progress) const {
  const auto after = std::upper_bound(progress_.begin() + 1, progress_.end() - 1, progress);
  const double band =
      static_cast<double>(after - progress_.begin()) - (*after - progress) / (*after - *(after - 1));
  return hot_ * std::pow(cold_ / hot_, band / static_cast<double>(progress_.size() - 1));
}

}  // namespace finals
