#pragma once

#include "model/random.hpp"
#include "search/placement.hpp"

namespace finals {

/// The slots to use first where not all may be used, best first: those that some exam cannot do without,
/// then those that the most restricted exams can enter. Slots that no exam can enter are left out.
std::vector<SlotId> preferredSlots(const Placement& placement, Random& random);

/// Each exam in a random allowed slot, among the first of `preferred` that the limit on used slots permits.
Schedule randomSchedule(const Placement& placement, const std::vector<SlotId>& preferred, Random& random);

}  // namespace finals
