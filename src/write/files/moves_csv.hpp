#pragma once

#include "score/changes.hpp"

namespace finals {

/// Where the exam was, and what its move gains, in words.
std::string describeOrigin(const Problem& problem, const Change& move);
std::string describeGain(const Change& move);

std::string movesCsv(const Problem& problem, const std::vector<Change>& moves);

}  // namespace finals
