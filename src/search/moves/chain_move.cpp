#include "search/moves/chain_move.hpp"

namespace finals {
namespace {

/// A longer chain is nearly a swap of two whole slots, which SlotOrderMove prices far more quickly.
constexpr std::size_t kLongestChain = 12;

}  // namespace

bool ChainMove::propose(const SearchState& state, const Attempt& attempt, Proposal& proposal) {
  const ExamId exam = attempt.exam;
  const SlotId to{attempt.random.below(state.landscape().slots)};
  if (to == state.slotOf(exam) || !state.mayEnter(exam, to)) return false;
  std::vector<Relocation>& chain = proposal.relocations;
  proposal.startWith({exam, to});
  setBit(joined_.data(), exam);
  const bool complete = grow(state, attempt.slack, chain);
  for (const Relocation& step : chain) joined_[step.exam / kWordBits] = 0;
  if (!complete || chain.size() == 1) return false;

  const Landscape& landscape = state.landscape();
  proposal.delta = 0;
  for (auto step = chain.begin(); step != chain.end(); ++step) {
    const SlotId from = state.slotOf(step->exam);
    proposal.delta += state.row(step->exam)[step->to] - state.row(step->exam)[from];
    for (auto other = chain.begin(); other != step; ++other) {
      if (!landscape.areNeighbors(step->exam, other->exam)) continue;
      // Both rows assumed that the other exam stays. In truth nothing changes between the two.
      proposal.delta += (other->to == from ? -2 : 2) *
                        state.costOfJoining(landscape.arc(step->exam, other->exam), from, step->to);
    }
  }
  return true;
}

bool ChainMove::grow(const SearchState& state, Energy slack, std::vector<Relocation>& chain) {
  const Landscape& landscape = state.landscape();
  const bool followsAll = state.lowestPenalty() >= slack;
  const int words = landscape.examWords;
  Word* joined = joined_.data();
  for (std::size_t next = 0; next < chain.size(); ++next) {
    const auto [exam, to] = chain[next];
    const SlotId from = state.slotOf(exam);
    const Word* neighbors = landscape.adjacent[exam];
    const Word* opposite = state.members(to);
    for (int first = 0; first < words; first += kWordBits) {
      const auto reached = [&](int word) { return neighbors[word] & opposite[word] & ~joined[word]; };
      for (Word filled = filledWords(first, words, reached); filled != 0; filled &= filled - 1) {
        const int word = first + std::countr_zero(filled);
        for (Word bits = reached(word); bits != 0; bits &= bits - 1) {
          const ExamId other{word * kWordBits + std::countr_zero(bits)};
          if (!followsAll && state.penalty(landscape.arc(exam, other)) < slack) continue;
          if (chain.size() == kLongestChain || !state.mayEnter(other, from)) return false;
          joined[word] |= bitOf(other);
          chain.push_back({other, from});
        }
      }
    }
  }
  return true;
}

}  // namespace finals
