#include "search/moves/eviction_move.hpp"

#include <array>
#include <limits>

namespace finals {
namespace {

/// The largest exams have eight neighbours in an average slot, and they decide the result.
constexpr int kMostEvicted = 16;

/// A neighbour in the slot that an exam is to enter.
struct Tenant {
  ExamId exam;
  Energy students;
  Energy penalty;
};

/// Finds the tenant's best other slot once the exam has entered, and returns the change.
std::int64_t resettle(const SearchState& state, Relocation entering, const Tenant& tenant, SlotId& to) {
  const Landscape& landscape = state.landscape();
  const SlotId left = state.slotOf(entering.exam);
  const Energy* row = state.row(tenant.exam);
  const Energy* before = landscape.pairEnergy[left];
  const Energy* after = landscape.pairEnergy[entering.to];
  const auto energy = [&](int slot) { return row[slot] + tenant.students * (after[slot] - before[slot]); };
  // An energy with its slot in the low bits, so that the least is found without a branch.
  constexpr int kSlotBits = 8;
  constexpr std::int64_t kNowhere = std::numeric_limits<std::int64_t>::max();
  const auto offer = [](std::int64_t price, int slot) { return price * (1 << kSlotBits) + slot; };
  std::int64_t best =
      state.mayEnter(tenant.exam, left) ? offer(energy(left) - tenant.penalty, left) : kNowhere;
  // One comparison rules out the slots in which it would clash as well.
  const auto limit = static_cast<Energy>(std::min<std::int64_t>(
      std::int64_t{row[entering.to]} + tenant.penalty / 2, std::numeric_limits<Energy>::max()));
  for (int word = 0; word < wordsFor(landscape.slots); ++word) {
    const int start = word * kWordBits;
    Word free = landscape.kernels.atMost(row + start, std::min(kWordBits, landscape.stride - start), limit);
    if (entering.to / kWordBits == word) free &= ~bitOf(entering.to);
    forEachBit(free & state.choices(tenant.exam, word), word,
               [&](int slot) { best = std::min(best, offer(energy(slot), slot)); });
  }
  to = best == kNowhere ? kNoSlot : SlotId{static_cast<int>(best & ((1 << kSlotBits) - 1))};
  return (best >> kSlotBits) - energy(entering.to) - tenant.penalty;
}

/// Returns how many there are, or more than the array holds where there are too many.
int findTenants(const SearchState& state, Relocation entering, std::array<Tenant, kMostEvicted>& tenants) {
  const Landscape& landscape = state.landscape();
  const Word* neighbors = landscape.adjacent[entering.exam];
  const Word* members = state.members(entering.to);
  int count = 0;
  for (int first = 0; first < landscape.examWords; first += kWordBits) {
    const auto common = [&](int word) { return neighbors[word] & members[word]; };
    for (Word filled = filledWords(first, landscape.examWords, common); filled != 0; filled &= filled - 1) {
      const int word = first + std::countr_zero(filled);
      for (Word bits = common(word); bits != 0; bits &= bits - 1) {
        if (count == kMostEvicted) return count + 1;
        const ExamId other{word * kWordBits + std::countr_zero(bits)};
        const int arc = landscape.arc(entering.exam, other);
        tenants[count++] = {other, landscape.neighbors.all()[arc].students, state.penalty(arc)};
      }
    }
  }
  return count;
}

}  // namespace

bool EvictionMove::propose(const SearchState& state, const Attempt& attempt, Proposal& proposal) {
  const ExamId exam = attempt.exam;
  const SlotId to{attempt.random.below(state.landscape().slots)};
  if (to == state.slotOf(exam) || !state.mayEnter(exam, to)) return false;
  std::array<Tenant, kMostEvicted> tenants;  // NOLINT(*-member-init): filled as far as it is read.
  const int count = findTenants(state, {exam, to}, tenants);
  if (count == 0 || count > kMostEvicted) return false;
  proposal.startWith({exam, to});
  proposal.delta = std::int64_t{state.row(exam)[to]} - state.row(exam)[state.slotOf(exam)];
  std::int64_t clashes = 0;
  for (int index = 0; index < count; ++index) clashes += tenants[index].penalty;
  // The evicted seldom gain, so a move that is too dear without them is given up.
  const std::int64_t limit = attempt.threshold + state.relief(exam);
  for (int index = 0; index < count; ++index) {
    if (proposal.delta - clashes > limit) return false;
    const Tenant& tenant = tenants[index];
    SlotId refuge = kNoSlot;
    proposal.delta += resettle(state, {exam, to}, tenant, refuge);
    clashes -= tenant.penalty;
    if (refuge == kNoSlot) return false;
    // The sum holds only for exams that do not affect each other.
    for (int other = 0; other < index; ++other) {
      if (state.landscape().areNeighbors(tenant.exam, tenants[other].exam)) return false;
    }
    proposal.relocations.push_back({tenant.exam, refuge});
  }
  return true;
}

}  // namespace finals
