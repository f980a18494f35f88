#include "search/chain_move.hpp"

#include "search/tune.hpp"

namespace finals {

bool ChainMove::propose(const SearchState& state, ExamId exam, SlotId to, Energy slack, Proposal& proposal) {
  if (to == state.slotOf(exam) || !state.mayEnter(exam, to)) return false;
  proposal.relocations.assign(1, {exam, to});
  proposal.delta = 0;
  setBit(joined_.data(), exam);
  const bool complete = grow(state, slack, proposal);
  for (const Relocation& step : proposal.relocations)
    joined_[step.exam / kWordBits] = done_[step.exam / kWordBits] = 0;
  return complete && proposal.relocations.size() > 1;
}

bool ChainMove::grow(const SearchState& state, Energy slack, Proposal& proposal) {
  const Landscape& landscape = state.landscape();
  std::vector<Relocation>& chain = proposal.relocations;
  const std::size_t longest = TUNE("LONG", 12);
  for (std::size_t next = 0; next < chain.size(); ++next) {
    const auto [exam, to] = chain[next];
    const SlotId from = state.slotOf(exam);
    proposal.delta += state.row(exam)[to] - state.row(exam)[from];
    const Word* neighbors = landscape.adjacent[exam];
    const Word* opposite = state.members(to);
    const Word* beside = state.members(from);
    for (int word = 0; word < landscape.examWords; ++word) {
      for (Word bits = neighbors[word] & (opposite[word] | beside[word]); bits != 0; bits &= bits - 1) {
        const ExamId other{word * kWordBits + std::countr_zero(bits)};
        const bool across = (opposite[word] & bitOf(other)) != 0;
        if ((done_[word] & bitOf(other)) != 0) {
          // Both rows assumed that the other exam stays. In truth nothing changes between the two.
          proposal.delta += (across ? -2 : 2) * state.costOfJoining(landscape.arc(exam, other), from, to);
        } else if (across && (joined_[word] & bitOf(other)) == 0 &&
                   state.penalty(landscape.arc(exam, other)) >= slack) {
          if (chain.size() == longest || !state.mayEnter(other, from)) return false;
          joined_[word] |= bitOf(other);
          chain.push_back({other, from});
        }
      }
    }
    setBit(done_.data(), exam);
  }
  return true;
}

}  // namespace finals
