#pragma once

#include "model/random.hpp"
#include "search/state.hpp"

namespace finals {

/// Rearranges whole slots: swaps two slots or two runs of them, reverses a run, or rotates it. No clash
/// comes or goes. It is also how the search chooses which slots to leave empty.
class SlotOrderMove {
 public:
  explicit SlotOrderMove(const Landscape& landscape);

  /// Adds up the state by slot. It holds until the state changes.
  void survey(const SearchState& state);
  /// Fails where the pair costs alone rise by more than `threshold`.
  bool propose(const SearchState& state, std::int64_t threshold, Random& random, Proposal& proposal);
  void apply(SearchState& state, const Proposal& proposal) const;

 private:
  void drawOrder(int slotsPerDay, Random& random);

  int slots_;
  /// By two slots: the students in both, and the first one's exams' own energy if they were in the second.
  Grid<std::int64_t> shared_;
  Grid<std::int64_t> slotEnergy_;
  /// By slot: where all of its exams may go.
  Grid<Word> allowed_;
  std::vector<SlotId> destination_;
};

}  // namespace finals
