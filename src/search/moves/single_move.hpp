#pragma once

#include <limits>

#include "search/moves/move.hpp"

namespace finals {

/// Moves one exam to a random one of all the slots within the threshold of its own. One comparison of its
/// row does the work of trying every slot.
class SingleMove {
 public:
  static constexpr std::string_view kName = "single";

  explicit SingleMove(const Landscape&) {}

  static bool propose(const SearchState& state, const Attempt& attempt, Proposal& proposal) {
    const ExamId exam = attempt.exam;
    Random& random = attempt.random;
    const Landscape& landscape = state.landscape();
    const SlotId from = state.slotOf(exam);
    const Energy* row = state.row(exam);
    const int word = landscape.slots <= kWordBits ? 0 : random.below(wordsFor(landscape.slots));
    const int first = word * kWordBits;
    const auto limit = static_cast<Energy>(std::min<std::int64_t>(
        row[from] + attempt.threshold + state.relief(exam), std::numeric_limits<Energy>::max()));
    Word within =
        landscape.kernels.atMost(row + first, std::min(kWordBits, landscape.stride - first), limit) &
        state.choices(exam, word);
    if (from / kWordBits == word) within &= ~bitOf(from);
    if (within == 0) return false;
    for (int skipped = random.below(countBits(within)); skipped > 0; --skipped) within &= within - 1;
    const SlotId to{first + std::countr_zero(within)};
    proposal.startWith({exam, to});
    proposal.delta = row[to] - row[from];
    return true;
  }
};

}  // namespace finals
