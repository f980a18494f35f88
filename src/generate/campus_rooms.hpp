#pragma once

#include <cstdint>
#include <vector>

#include "model/enrollment.hpp"
#include "model/rooms.hpp"

namespace finals {

inline constexpr int kSampleRooms = 12;

/// Made-up rooms, the largest first: a few halls, and a long tail of classrooms. They are large enough to
/// house the term in so many slots. Throws InputError past the limits.
std::vector<Room> generateRooms(const Enrollment& term, int count, int slots, std::uint64_t seed);

}  // namespace finals
