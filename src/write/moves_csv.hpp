#pragma once

#include "score/moves.hpp"

namespace finals {

/// Where the exam was, and what its move gains, in words.
std::string describeOrigin(const Problem& problem, const Move& move);
std::string describeGain(const Move& move);

std::string movesCsv(const Problem& problem, const std::vector<Move>& moves);

}  // namespace finals
