#pragma once

#include "search/moves/move.hpp"

namespace finals {

/// Two exams trade slots. It changes the seats in them little, so it works where slots are full.
class SwapMove {
 public:
  static constexpr std::string_view kName = "swap";

  explicit SwapMove(const Landscape&) {}

  static bool propose(const SearchState& state, const Attempt& attempt, Proposal& proposal) {
    const ExamId exam = attempt.exam;
    const ExamId other = attempt.random.pick(attempt.draws);
    const Landscape& landscape = state.landscape();
    const SlotId from = state.slotOf(exam);
    const SlotId to = state.slotOf(other);
    if (from == to || !state.mayEnter(exam, to) || !state.mayEnter(other, from)) return false;
    proposal.startWith({exam, to});
    proposal.relocations.push_back({other, from});
    proposal.delta = std::int64_t{state.row(exam)[to]} - state.row(exam)[from] + state.row(other)[from] -
                     state.row(other)[to];
    if (landscape.areNeighbors(exam, other))
      proposal.delta -= 2 * state.costOfJoining(landscape.arc(exam, other), from, to);
    return true;
  }
};

}  // namespace finals
