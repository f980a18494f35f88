#include "search/eviction_move.hpp"

#include <limits>

namespace finals {
namespace {

constexpr std::size_t kMostEvicted = 8;

/// Sends the neighbour of the first relocation's exam to its best other slot, and returns the change.
std::int64_t resettle(const SearchState& state, const Relocation& first, Relocation& evicted) {
  const Landscape& landscape = state.landscape();
  const int arc = landscape.arc(first.exam, evicted.exam);
  const Energy students = landscape.neighbors.all()[arc].students;
  const SlotId left = state.slotOf(first.exam);
  const Energy* row = state.row(evicted.exam);
  const Energy* before = landscape.pairEnergy[left];
  const Energy* after = landscape.pairEnergy[first.to];
  const auto energy = [&](int slot) { return row[slot] + students * (after[slot] - before[slot]); };
  Energy best = std::numeric_limits<Energy>::max();
  if (state.mayEnter(evicted.exam, left)) {
    best = energy(left) - state.penalty(arc);
    evicted.to = left;
  }
  // One comparison rules out the slots in which it would clash as well.
  const auto limit = static_cast<Energy>(std::min<std::int64_t>(
      std::int64_t{row[first.to]} + state.penalty(arc) / 2, std::numeric_limits<Energy>::max()));
  for (int word = 0; word < wordsFor(landscape.slots); ++word) {
    const int start = word * kWordBits;
    const Word free =
        landscape.kernels.atMost(row + start, std::min(kWordBits, landscape.stride - start), limit);
    forEachBit(free & state.choices(evicted.exam, word), word, [&](int slot) {
      if (slot == first.to || energy(slot) >= best) return;
      best = energy(slot);
      evicted.to = SlotId{slot};
    });
  }
  return std::int64_t{best} - energy(first.to) - state.penalty(arc);
}

}  // namespace

bool proposeEviction(const SearchState& state, ExamId exam, SlotId to, std::int64_t threshold,
                     Proposal& proposal) {
  const Landscape& landscape = state.landscape();
  if (to == state.slotOf(exam) || !state.mayEnter(exam, to)) return false;
  std::vector<Relocation>& steps = proposal.relocations;
  steps.assign(1, {exam, to});
  for (int word = 0; word < landscape.examWords; ++word) {
    forEachBit(landscape.adjacent[exam][word] & state.members(to)[word], word, [&](int other) {
      steps.push_back({ExamId{other}, kNoSlot});
    });
    if (steps.size() > 1 + kMostEvicted) return false;
  }
  proposal.delta = std::int64_t{state.row(exam)[to]} - state.row(exam)[state.slotOf(exam)];
  std::int64_t clashes = 0;
  for (std::size_t index = 1; index < steps.size(); ++index)
    clashes += state.penalty(landscape.arc(exam, steps[index].exam));
  // The evicted seldom gain, so a move that is too dear without them is given up.
  const std::int64_t limit = threshold + state.relief(exam);
  for (std::size_t index = 1; index < steps.size(); ++index) {
    if (proposal.delta - clashes > limit) return false;
    proposal.delta += resettle(state, steps.front(), steps[index]);
    clashes -= state.penalty(landscape.arc(exam, steps[index].exam));
    if (steps[index].to == kNoSlot) return false;
    // The sum holds only for exams that do not affect each other.
    for (std::size_t other = 1; other < index; ++other) {
      if (landscape.areNeighbors(steps[index].exam, steps[other].exam)) return false;
    }
  }
  return steps.size() > 1;
}

}  // namespace finals
