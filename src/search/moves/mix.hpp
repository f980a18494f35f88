#pragma once

#include <tuple>

#include "search/moves/chain_move.hpp"
#include "search/moves/eviction_move.hpp"
#include "search/moves/single_move.hpp"
#include "search/moves/swap_move.hpp"

namespace finals {

/// A kind of move, and its share of each batch of tries.
template <SearchMove Kind>
struct Share {
  using Move = Kind;
  double value;
};

/// The share of the move that takes what the others leave.
inline constexpr double kRest = 0;

/// In the order of their turns. The shares were chosen over several seeds on the three families of public
/// data.
inline constexpr std::tuple kMix{Share<ChainMove>{0.1}, Share<SwapMove>{0.05}, Share<SingleMove>{kRest},
                                 Share<EvictionMove>{0.45}};

/// One of each move in the mix.
inline auto movesOfMix(const Landscape& landscape) {
  return std::apply([&](auto... share) { return std::tuple{typename decltype(share)::Move(landscape)...}; },
                    kMix);
}

}  // namespace finals
