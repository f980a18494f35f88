#include "search/cooling.hpp"

#include <array>
#include <cmath>
#include <cstdio>

#include "search/open_slots.hpp"
#include "search/single_move.hpp"
#include "search/swap_move.hpp"
#include "search/tune.hpp"

namespace finals {
namespace {

constexpr int kQuantiles = 4096;

/// Evenly spaced quantiles of the exponential distribution, to spare a logarithm in each move.
const std::array<float, kQuantiles> kExponential = [] {
  std::array<float, kQuantiles> values{};
  for (int i = 0; i < kQuantiles; ++i) values[i] = static_cast<float>(-std::log((i + 0.5) / kQuantiles));
  return values;
}();

}  // namespace

Annealer::Annealer(const Landscape& landscape, const Schedule& start, Firmness firmness, std::uint64_t seed)
    : random_(seed),
      state_(landscape, start, firmness, preferredSlots(landscape.placement, random_)),
      chain_(landscape),
      slotOrder_(landscape),
      lastMoved_(landscape.exams),
      best_{start, state_.rank()} {}

std::int64_t Annealer::drawThreshold(double temperature) {
  return static_cast<std::int64_t>(temperature * kExponential[random_.below(kQuantiles)]);
}

void Annealer::weighExams(double temperature) {
  const Landscape& landscape = state_.landscape();
  urn_.clear();
  std::vector<double> weights;
  double sum = 0;
  for (const double strength : landscape.strength) {
    const double x = strength / (temperature * TUNE("PEAK", 4));
    weights.push_back(x < 1 ? std::pow(x, TUNE("UP", 1)) : std::pow(x, -TUNE("DOWN", 0)));
    sum += weights.back();
  }
  double owed = 0.5;
  for (const ExamId exam : landscape.placement.examIds()) {
    for (owed += weights[exam] / sum * 8 * landscape.exams; owed >= 1; --owed) urn_.push_back(exam);
  }
}

void Annealer::sweep(double temperature, int moves) {
  const Landscape& landscape = state_.landscape();
  const int chains = TUNE("CHAIN", 0.2) * 1024;
  const int swaps = chains + TUNE("SWAP", 0.1) * 1024;
  const double slack = TUNE("SLACK", 1) * temperature;
  for (int move = 0; move < moves; ++move) {
    const ExamId exam = random_.pick(urn_);
    const std::int64_t threshold = drawThreshold(temperature);
    const int kind = move * 1024 / moves;
    bool proposed = false;
    if (kind < chains) {
      proposed = chain_.propose(state_, exam, SlotId{random_.below(landscape.slots)},
                                static_cast<Energy>(std::min(slack, 1e9)), proposal_);
    } else if (kind < swaps) {
      proposed = proposeSwap(state_, exam, random_.pick(urn_), proposal_);
    } else {
      proposed = proposeSingleMove(state_, exam, threshold, random_, proposal_);
    }
    if (!proposed || !state_.complete(proposal_, threshold)) continue;
    state_.apply(proposal_);
    for (const Relocation& step : proposal_.relocations) lastMoved_[step.exam] = temperature;
  }
}

void Annealer::reorderSlots(double temperature) {
  slotOrder_.survey(state_);
  int completed = 0;
  for (int tries = TUNE("OTRIES", 200); tries > 0; --tries) {
    const std::int64_t threshold = drawThreshold(temperature);
    if (!slotOrder_.propose(state_, threshold, random_, proposal_)) continue;
    if (state_.complete(proposal_, threshold)) {
      slotOrder_.apply(state_, proposal_);
      return;
    }
    if (++completed == 4) return;
  }
}

void Annealer::cool(const CoolingPlan& plan, double from, double to, Budget budget) {
  const int batch = std::max<int>(64, TUNE("BATCH", 4) * state_.landscape().exams);
  double weighedAt = 0;
  for (int round = 0; !budget.isOver(); ++round) {
    const double temperature = plan.temperature(from + (to - from) * budget.used());
    if (round == 0 || std::abs(temperature / weighedAt - 1) > 0.05) weighExams(weighedAt = temperature);
    sweep(temperature, batch);
    if (round % int(TUNE("OEVERY", 2)) == 0) reorderSlots(temperature);
    budget.spend(batch);
    moves_ += batch;
    const Rank rank = state_.rank();
    if (rank < best_.rank) best_ = {state_.schedule(), rank};
    state_.press(
        {.step = TUNE("STEP", 0.2) * temperature, .growth = TUNE("GROW", 0.02), .memory = TUNE("MEM", 1)});
  }
}

std::vector<Freezing> Annealer::freezings() const {
  std::vector<Freezing> result;
  for (const ExamId exam : state_.landscape().placement.examIds()) {
    // An exam freezes about its temperature above its best place, but cannot lose more than it costs.
    const auto cost = static_cast<double>(state_.row(exam)[state_.slotOf(exam)] + state_.relief(exam));
    result.push_back({lastMoved_[exam], std::min(lastMoved_[exam], cost * TUNE("OWN", 1))});
  }
  return result;
}

}  // namespace finals
