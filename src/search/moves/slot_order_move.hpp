#pragma once

#include "search/moves/move.hpp"

namespace finals {

/// Rearranges whole slots: swaps two slots or two runs of them, reverses a run, or moves one elsewhere. No
/// clash comes or goes. It is how the largest exams move, and how the search chooses the slots to leave
/// empty.
class SlotOrderMove {
 public:
  static constexpr std::string_view kName = "slot order";

  explicit SlotOrderMove(const Landscape& landscape);

  /// Adds up the state by slot. It holds until the state changes.
  void survey(const SearchState& state);
  /// Fails where the pair costs alone rise by more than the threshold.
  bool propose(const SearchState& state, const Attempt& attempt, Proposal& proposal);
  /// As SearchState::applyIfWithin, and the open slots move with their exams.
  bool applyIfWithin(SearchState& state, Proposal& proposal, std::int64_t threshold) const;

 private:
  /// Two slots that cost something together. Few do, since only near ones crowd a student.
  struct NearSlots {
    int first;
    int second;
    std::int64_t energy;
  };

  void drawOrder(int slotsPerDay, Random& random);
  /// Of the pairs and the slots themselves, in the order of `source_`.
  std::int64_t energyOfOrder() const;

  int slots_;
  std::vector<NearSlots> near_;
  bool hasSlotCosts_;
  /// By two slots: the students in both, and the first one's exams' own energy if they were in the second.
  Grid<std::int64_t> shared_;
  Grid<std::int64_t> slotEnergy_;
  /// By slot: where all of its exams may go.
  Grid<Word> allowed_;
  std::int64_t surveyedEnergy_ = 0;
  /// By slot: whose exams it gets, and where its own go.
  std::vector<int> source_;
  std::vector<SlotId> destination_;
};

}  // namespace finals
