#include "search/anneal/annealer.hpp"

#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "search/start/open_slots.hpp"
#include "search/tuning.hpp"

namespace finals {
namespace {

// These were chosen over several seeds on the three families of public data.

// How often each exam is drawn for a move. An exam's weight is at most 1.
/// An exam whose cost varies between slots by less than this many temperatures matters little yet, and its
/// weight is less in proportion.
FINALS_TUNED(kFullAttention, 6);
/// The length of the list that exams are drawn from, for each exam.
constexpr double kDrawsPerExam = 8;
/// With rooms, the factor on the weight of an exam that costs nothing where it is.
FINALS_TUNED(kContentAttention, 0.2);
/// While some students have no seat, the factor on the weight of an exam in a slot where all have one.
constexpr double kSeatedAttention = 0.05;
/// The weights are worked out again when the temperature has fallen to this share of what it was.
constexpr double kReweighAt = 0.95;
/// With rooms, also after this many batches.
constexpr int kReweighEvery = 8;

/// The price of a missing seat rises, and is full after this share of the run.
constexpr double kSeatedAfter = 0.7;

/// A batch has this many moves for each exam. The clock and the best schedule are checked between batches.
constexpr int kBatchSweeps = 2;
constexpr int kLeastBatch = 64;

// Now and then the search tries to put whole slots into another order.
/// The number of batches between two such tries is multiplied by these, after a success and after a failure.
constexpr double kReorderSooner = 0.25;
FINALS_TUNED(kReorderLater, 1.06);
/// It stays within these bounds. With rooms a try costs more, since nearly every exam is seated again.
FINALS_TUNED(kMinReorderInterval, 2);
FINALS_TUNED(kMinReorderIntervalWithRooms, 12);
constexpr double kMaxReorderInterval = 32;
/// Each try first measures the costs between slots. It then looks at this many orders for each exam, which
/// takes about as long as measuring did.
FINALS_TUNED(kOrderTries, 1.3);
constexpr int kLeastOrderTries = 32;
/// Orders are judged at this multiple of the temperature. A new order looks dearer than it is, until the
/// small exams have moved to suit it.
FINALS_TUNED(kOrderHeat, 1.5);
/// At most this many promising orders get an exact count of their cost.
constexpr int kOrdersCountedInFull = 4;

/// After each batch the penalty of a conflict that remains rises by this many temperatures, and by this share
/// of itself.
constexpr double kReweightStep = 0.2;
constexpr double kReweightGrowth = 0.02;

constexpr int kQuantiles = 4096;

/// Evenly spaced quantiles of the exponential distribution, to spare a logarithm in each move.
const std::array<float, kQuantiles> kExponential = [] {
  std::array<float, kQuantiles> values{};
  for (int i = 0; i < kQuantiles; ++i) values[i] = static_cast<float>(-std::log((i + 0.5) / kQuantiles));
  return values;
}();

}  // namespace

Annealer::Annealer(const Landscape& landscape, const Timetable& start, PenaltyMode mode, LoadPricing pricing,
                   std::uint64_t seed)
    : random_(seed),
      state_(landscape, start, mode, preferredSlots(landscape.tables, random_)),
      moves_(movesOfMix(landscape)),
      slotOrder_(landscape),
      lastMoved_(landscape.exams),
      best_{start, state_.rank()},
      pricing_(pricing) {
  proposal_.seed = Random(seed).next();
}

std::int64_t Annealer::drawThreshold(double temperature) {
  return static_cast<std::int64_t>(temperature * kExponential[random_.below(kQuantiles)]);
}

void Annealer::weighExams(double temperature) {
  const Landscape& landscape = state_.landscape();
  std::vector<double> weights = landscape.deviation;
  for (double& weight : weights) weight = std::min(1.0, weight / (temperature * kFullAttention));
  for (const ExamId exam : landscape.tables.examIds()) {
    if (landscape.tables.rooms && state_.row(exam)[state_.slotOf(exam)] + state_.relief(exam) == 0)
      weights[exam] *= kContentAttention;
    if (isSeating() && state_.rooms().plan().unseatedIn(state_.slotOf(exam)) == 0)
      weights[exam] *= kSeatedAttention;
  }
  const double scale = kDrawsPerExam * landscape.exams / std::accumulate(weights.begin(), weights.end(), 0.0);
  draws_.clear();
  double owed = 0.5;
  for (const ExamId exam : landscape.tables.examIds()) {
    for (owed += weights[exam] * scale; owed >= 1; --owed) draws_.push_back(exam);
  }
}

void Annealer::noteAccepted(MoveCount& count) const {
  ++count.accepted;
  if (proposal_.delta < 0)
    count.gain -= static_cast<double>(proposal_.delta) * state_.landscape().unit / kPoint;
}

template <SearchMove Move>
void Annealer::tryMoves(Move& move, int tries, double temperature, MoveCount& count) {
  const auto slack = static_cast<Energy>(std::min(temperature, 1e9));
  count.tries += tries;
  for (; tries > 0; --tries) {
    const ExamId exam = random_.pick(draws_);
    const Attempt attempt{exam, drawThreshold(temperature), slack, random_, draws_};
    if (!move.propose(state_, attempt, proposal_)) continue;
    ++proposal_.seed;
    if (!state_.applyIfWithin(proposal_, attempt.threshold)) continue;
    noteAccepted(count);
    for (const Relocation& step : proposal_.relocations) lastMoved_[step.exam] = temperature;
  }
}

bool Annealer::reorderSlots(double temperature, MoveCount& count) {
  slotOrder_.survey(state_);
  const int most = std::max(kLeastOrderTries, static_cast<int>(kOrderTries * state_.landscape().exams));
  for (int tries = 0, counted = 0; tries < most && counted < kOrdersCountedInFull; ++tries) {
    const Attempt attempt{ExamId{0}, drawThreshold(kOrderHeat * temperature), 0, random_, draws_};
    ++count.tries;
    if (!slotOrder_.propose(state_, attempt, proposal_)) continue;
    ++counted;
    if (!slotOrder_.applyIfWithin(state_, proposal_, attempt.threshold)) continue;
    noteAccepted(count);
    return true;
  }
  return false;
}

MoveCounts Annealer::cool(const CoolingPlan& plan, double from, double to, Budget budget) {
  const int batch = std::max(kLeastBatch, kBatchSweeps * state_.landscape().exams);
  const int rest =
      batch -
      std::apply([&](auto... share) { return (share.triesIn(batch, state_.landscape()) + ...); }, kMix);
  MoveCounts counts;
  double weighedAt = 0;
  for (std::int64_t rounds = 0; !budget.isOver(); ++rounds) {
    const double progress = std::lerp(from, to, budget.used());
    const double temperature = plan.temperature(progress);
    const bool isStale = rounds == 0 || (state_.landscape().tables.rooms && rounds % kReweighEvery == 0);
    if (isStale || temperature < kReweighAt * weighedAt) weighExams(weighedAt = temperature);
    if (pricing_ == LoadPricing::floating) state_.floatLoadPrices(temperature, progress);
    if (pricing_ == LoadPricing::rising) {
      if (!state_.lacksSeats()) pricing_ = LoadPricing::fixed;
      state_.raiseSeatPrice(isSeating() ? budget.used() / kSeatedAfter : 1);
    }
    auto turnBegan = Budget::Clock::now();
    const auto timed = [&](std::string_view name, auto turn) {
      MoveCount& count = counts.byName[name];
      turn(count);
      const auto before = std::exchange(turnBegan, Budget::Clock::now());
      count.seconds += std::chrono::duration<double>(turnBegan - before).count();
    };
    const auto takeTurn = [&]<typename Move>(Share<Move> share) {
      const int tries = share.value == kRest ? rest : share.triesIn(batch, state_.landscape());
      if (tries == 0) return;
      timed(Move::kName,
            [&](MoveCount& count) { tryMoves(std::get<Move>(moves_), tries, temperature, count); });
    };
    std::apply([&](auto... share) { (takeTurn(share), ...); }, kMix);
    if (++sinceReorder_ >= reorderEvery_) {
      timed(SlotOrderMove::kName, [&](MoveCount& count) {
        reorderEvery_ =
            std::clamp(reorderEvery_ * (reorderSlots(temperature, count) ? kReorderSooner : kReorderLater),
                       state_.landscape().tables.rooms ? kMinReorderIntervalWithRooms : kMinReorderInterval,
                       kMaxReorderInterval);
      });
      sinceReorder_ = 0;
    }
    budget.spend(batch);
    counts.steps += batch;
    // Later rounds weigh more.
    meanEnergy_ += (static_cast<double>(state_.energy()) - meanEnergy_) * 2 / static_cast<double>(rounds + 2);
    const Rank rank = state_.rank();
    if (rank < best_.rank) best_ = {state_.timetable(), rank};
    state_.reweight({.step = kReweightStep * temperature, .growth = kReweightGrowth});
  }
  return counts;
}

std::vector<Freezing> Annealer::freezings() const {
  std::vector<Freezing> result;
  for (const ExamId exam : state_.landscape().tables.examIds()) {
    // Freezing too fast leaves an exam about one temperature above its best slot, or at most its whole cost.
    const auto cost = static_cast<double>(state_.row(exam)[state_.slotOf(exam)] + state_.relief(exam));
    result.push_back({lastMoved_[exam], std::min(lastMoved_[exam], cost)});
  }
  return result;
}

}  // namespace finals
