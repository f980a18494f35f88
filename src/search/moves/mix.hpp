#pragma once

#include <tuple>

#include "search/moves/chain_move.hpp"
#include "search/moves/eviction_move.hpp"
#include "search/moves/room_moves.hpp"
#include "search/moves/single_move.hpp"
#include "search/moves/swap_move.hpp"

namespace finals {

/// A kind of move, and its share of each batch of tries.
template <SearchMove Kind>
struct Share {
  using Move = Kind;
  double value;

  /// 0 for a move that has a function `supports`, where that says no.
  int triesIn(int batch, const Landscape& landscape) const {
    if constexpr (requires { Move::supports(landscape); }) {
      if (!Move::supports(landscape)) return 0;
      return std::max(1, static_cast<int>(value * batch));
    }
    return static_cast<int>(value * batch);
  }
};

/// The share of the move that takes what the others leave.
inline constexpr double kRest = 0;

/// In the order of their turns. The shares were chosen over several seeds on the three families of public
/// data.
inline constexpr std::tuple kMix{Share<ChainMove>{0.1},     Share<SwapMove>{0.05},  Share<SingleMove>{kRest},
                                 Share<EvictionMove>{0.45}, Share<ClaimMove>{0.04}, Share<RepackMove>{0.02},
                                 Share<ScatterMove>{0.01}};

/// One of each move in the mix.
inline auto movesOfMix(const Landscape& landscape) {
  return std::apply([&](auto... share) { return std::tuple{typename decltype(share)::Move(landscape)...}; },
                    kMix);
}

}  // namespace finals
