#pragma once

#include "search/placement.hpp"

namespace finals {

/// Gives each exam that has no slot the one that is best beside the exams already placed, largest exam first.
/// It looks at pairs, links, seats and the limit on used slots, but not at triplets.
Schedule completeGreedily(const Placement& placement, Schedule schedule);

}  // namespace finals
