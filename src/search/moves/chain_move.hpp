#pragma once

#include "search/moves/move.hpp"

namespace finals {

/// A Kempe chain: an exam moves, its neighbours in the new slot go to the old one, theirs come back, and
/// so on. The chain ends at edges whose penalty is below the slack, and pays for those clashes instead.
class ChainMove {
 public:
  static constexpr std::string_view kName = "Kempe chain";

  explicit ChainMove(const Landscape& landscape) : joined_(landscape.examWords) {}

  bool propose(const SearchState& state, const Attempt& attempt, Proposal& proposal);

 private:
  bool grow(const SearchState& state, Energy slack, std::vector<Relocation>& chain);

  /// The exams in the chain.
  std::vector<Word> joined_;
};

}  // namespace finals
