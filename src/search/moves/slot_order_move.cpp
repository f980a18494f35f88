#include "search/moves/slot_order_move.hpp"

#include <algorithm>
#include <numeric>

namespace finals {
namespace {

/// A cut at the calendar's end parts no neighbours, so such moves are the likeliest to pay. It is drawn as
/// often as this many other places.
constexpr int kEndWeight = 3;
/// Four plain kinds, and three shares for runs that trade places.
constexpr int kKindShares = 7;

}  // namespace

SlotOrderMove::SlotOrderMove(const Landscape& landscape)
    : slots_(landscape.slots),
      hasSlotCosts_(std::ranges::any_of(landscape.slotEnergy.values(), [](Energy one) { return one != 0; })),
      source_(landscape.slots),
      destination_(landscape.slots) {
  for (int first = 0; first < slots_; ++first) {
    for (int second = first + 1; second < slots_; ++second) {
      if (const Energy energy = landscape.pairEnergy[first][second]; energy != 0)
        near_.push_back({first, second, energy});
    }
  }
}

void SlotOrderMove::survey(const SearchState& state) {
  const Landscape& landscape = state.landscape();
  shared_ = slotEnergy_ = Grid<std::int64_t>(slots_, slots_);
  allowed_ = Grid<Word>(slots_, wordsFor(slots_));
  std::fill_n(allowed_[0], allowed_.values().size(), ~Word{0});
  const std::uint8_t* slots = state.slots().data();
  for (const ExamId exam : landscape.tables.examIds()) {
    const SlotId slot = state.slotOf(exam);
    std::int64_t* shared = shared_[slot];
    // Each edge is counted from its later exam, and the two directions are added up below.
    const std::size_t earlier = landscape.arc(exam, exam) - landscape.neighbors.start(exam);
    for (const Neighbor& neighbor : landscape.neighbors[exam].first(earlier))
      shared[slots[neighbor.exam]] += neighbor.students;
    for (int other = 0; hasSlotCosts_ && other < slots_; ++other)
      slotEnergy_[slot][other] += landscape.slotEnergy[exam][other];
    for (int word = 0; word < wordsFor(slots_); ++word) allowed_[slot][word] &= landscape.allowed[exam][word];
  }
  for (int slot = 0; slot < slots_; ++slot) {
    for (int other = 0; other < slot; ++other)
      shared_[other][slot] = shared_[slot][other] += shared_[other][slot];
  }
  std::iota(source_.begin(), source_.end(), 0);
  surveyedEnergy_ = energyOfOrder();
}

std::int64_t SlotOrderMove::energyOfOrder() const {
  std::int64_t energy = 0;
  for (const NearSlots& pair : near_)
    energy += pair.energy * shared_[source_[pair.first]][source_[pair.second]];
  for (int slot = 0; hasSlotCosts_ && slot < slots_; ++slot) energy += slotEnergy_[source_[slot]][slot];
  return energy;
}

void SlotOrderMove::drawOrder(int slotsPerDay, Random& random) {
  std::iota(source_.begin(), source_.end(), 0);
  const auto drawSlot = [&] {
    return std::clamp(random.below(slots_ + 2 * (kEndWeight - 1)) - (kEndWeight - 1), 0, slots_ - 1);
  };
  const int one = drawSlot();
  const int other = drawSlot();
  const int low = std::min(one, other);
  const int high = std::max(one, other);
  const auto first = source_.begin() + low;
  const auto last = source_.begin() + high;
  switch (random.below(kKindShares)) {
    case 0:
      std::iter_swap(first, last);
      break;
    case 1:
      std::swap_ranges(
          first, first + std::min({1 + random.below(slotsPerDay + 1), high - low, slots_ - high}), last);
      break;
    case 2:
      std::reverse(first, last + 1);
      break;
    case 3:
      std::rotate(first, random.below(2) == 0 ? first + 1 : last, last + 1);
      break;
    default:
      // Two runs trade places, and one of them may turn round.
      const auto middle = std::rotate(first, first + random.below(high - low + 1), last + 1);
      const int turned = random.below(3);
      if (turned == 1) std::reverse(first, middle);
      if (turned == 2) std::reverse(middle, last + 1);
  }
}

bool SlotOrderMove::propose(const SearchState& state, const Attempt& attempt, Proposal& proposal) {
  const Landscape& landscape = state.landscape();
  drawOrder(landscape.tables.slotsPerDay, attempt.random);
  proposal.delta = energyOfOrder() - surveyedEnergy_;
  if (proposal.delta > attempt.threshold || std::is_sorted(source_.begin(), source_.end())) return false;
  for (const SlotId slot : landscape.tables.slotIds()) {
    if (source_[slot] != slot && !hasBit(allowed_[source_[slot]], slot)) return false;
    destination_[source_[slot]] = slot;
  }
  // A mirror image of the whole calendar that costs the same is no step, and takes long to make.
  if (proposal.delta == 0 && slots_ > 2 && std::is_sorted(source_.rbegin(), source_.rend())) return false;
  proposal.relocations.clear();
  proposal.fromRows = false;
  proposal.reseating.reset();
  for (const ExamId exam : landscape.tables.examIds()) {
    const SlotId to = destination_[state.slotOf(exam)];
    if (to != state.slotOf(exam)) proposal.relocations.push_back({exam, to});
  }
  return !proposal.relocations.empty();
}

bool SlotOrderMove::applyIfWithin(SearchState& state, Proposal& proposal, std::int64_t threshold) const {
  if (!state.applyIfWithin(proposal, threshold)) return false;
  state.permuteOpenSlots(destination_);
  return true;
}

}  // namespace finals
