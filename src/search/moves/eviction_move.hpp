#pragma once

#include "search/moves/move.hpp"

namespace finals {

/// An ejection chain of one level: an exam moves, and each of its neighbours in the new slot goes to the slot
/// that is then best for it. A large exam has small neighbours in nearly every slot, and could otherwise
/// hardly move.
class EvictionMove {
 public:
  static constexpr std::string_view kName = "eviction";

  explicit EvictionMove(const Landscape&) {}

  static bool propose(const SearchState& state, const Attempt& attempt, Proposal& proposal);
};

}  // namespace finals
