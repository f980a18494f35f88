#pragma once

#include "search/state/state.hpp"

namespace finals {

/// An exam moves, and each of its neighbours in the new slot goes to the slot that is then best for it.
/// A large exam has small neighbours in nearly every slot, and could otherwise hardly move.
bool proposeEviction(const SearchState& state, ExamId exam, SlotId to, std::int64_t threshold,
                     Proposal& proposal);

}  // namespace finals
