#include "search/slot_order_move.hpp"

#include <algorithm>

namespace finals {

SlotOrderMove::SlotOrderMove(const Landscape& landscape)
    : slots_(landscape.slots), destination_(landscape.slots) {}

void SlotOrderMove::survey(const SearchState& state) {
  const Landscape& landscape = state.landscape();
  shared_ = slotEnergy_ = Grid<std::int64_t>(slots_, slots_);
  allowed_ = Grid<Word>(slots_, wordsFor(slots_));
  std::fill_n(allowed_[0], allowed_.values().size(), ~Word{0});
  for (const ExamId exam : landscape.placement.examIds()) {
    const SlotId slot = state.slotOf(exam);
    std::int64_t* shared = shared_[slot];
    for (const Neighbor& neighbor : landscape.neighbors[exam])
      shared[state.slots()[neighbor.exam]] += neighbor.students;
    for (int other = 0; other < slots_; ++other)
      slotEnergy_[slot][other] += landscape.slotEnergy[exam][other];
    for (int word = 0; word < wordsFor(slots_); ++word) allowed_[slot][word] &= landscape.allowed[exam][word];
  }
}

void SlotOrderMove::drawOrder(int slotsPerDay, Random& random) {
  for (const SlotId slot : IdRange<SlotId>(slots_)) destination_[slot] = slot;
  const auto [low, high] = std::minmax({random.below(slots_), random.below(slots_)});
  const auto first = destination_.begin() + low;
  const auto last = destination_.begin() + high;
  switch (random.below(5)) {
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
      std::rotate(first, first + random.below(high - low + 1), last + 1);
  }
}

bool SlotOrderMove::propose(const SearchState& state, std::int64_t threshold, Random& random,
                            Proposal& proposal) {
  const Landscape& landscape = state.landscape();
  drawOrder(landscape.placement.slotsPerDay, random);
  proposal.delta = 0;
  for (int slot = 0; slot < slots_; ++slot) {
    const SlotId to = destination_[slot];
    if (to == slot) continue;
    if (!hasBit(allowed_[slot], to)) return false;
    proposal.delta += slotEnergy_[slot][to] - slotEnergy_[slot][slot];
    for (int other = 0; other < slots_; ++other) {
      if (other < slot && destination_[other] != other) continue;
      proposal.delta += shared_[slot][other] *
                        (landscape.pairEnergy[to][destination_[other]] - landscape.pairEnergy[slot][other]);
    }
  }
  if (proposal.delta > threshold) return false;
  proposal.relocations.clear();
  for (const ExamId exam : landscape.placement.examIds()) {
    const SlotId to = destination_[state.slotOf(exam)];
    if (to != state.slotOf(exam)) proposal.relocations.push_back({exam, to});
  }
  return !proposal.relocations.empty();
}

void SlotOrderMove::apply(SearchState& state, const Proposal& proposal) const {
  state.apply(proposal);
  state.permuteOpenSlots(destination_);
}

}  // namespace finals
