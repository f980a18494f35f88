#pragma once

#include "search/state/state.hpp"

namespace finals {

/// A Kempe chain: an exam moves, its neighbours in the new slot go to the old one, theirs come back, and
/// so on. The chain ends at edges whose penalty is below `slack`, and pays for those clashes instead.
class ChainMove {
 public:
  explicit ChainMove(const Landscape& landscape) : joined_(landscape.examWords) {}

  bool propose(const SearchState& state, ExamId exam, SlotId to, Energy slack, Proposal& proposal);

 private:
  bool grow(const SearchState& state, Energy slack, std::vector<Relocation>& chain);

  /// The exams in the chain.
  std::vector<Word> joined_;
};

}  // namespace finals
