#pragma once

#include "search/state/state.hpp"

namespace finals {

/// Two exams trade slots. It changes the seats in them little, so it works where slots are full.
inline bool proposeSwap(const SearchState& state, ExamId exam, ExamId other, Proposal& proposal) {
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

}  // namespace finals
