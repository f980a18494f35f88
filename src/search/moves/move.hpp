#pragma once

#include <concepts>
#include <string_view>

#include "model/basics/random.hpp"
#include "search/state/state.hpp"

namespace finals {

/// What the annealer has drawn for one try of a move.
struct Attempt {
  ExamId exam;
  /// The move is accepted if it raises the energy by no more than this.
  std::int64_t threshold;
  /// The temperature. A clash that costs less is no obstacle.
  Energy slack;
  Random& random;
  /// Exams to draw from, each as often as it should be tried.
  const std::vector<ExamId>& draws;
};

/// A kind of move. `propose` changes nothing: it fills in the proposal, or returns false.
/// SearchState::complete then prices the rest of it, and SearchState::apply makes it.
template <typename Move>
concept SearchMove = requires(Move move, const SearchState& state, const Attempt& attempt,
                              Proposal& proposal) {
  { Move::kName } -> std::convertible_to<std::string_view>;
  Move(state.landscape());
  { move.propose(state, attempt, proposal) } -> std::same_as<bool>;
};

}  // namespace finals
