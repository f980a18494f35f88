#include "generate/campus_rooms.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "model/basics/random.hpp"
#include "model/input_error.hpp"

namespace finals {
namespace {

/// The n-th largest room has about n to this power of the largest one's seats.
constexpr double kSizeByRank = -0.7;
/// What the rooms of one exam hold beyond the largest exam, and all rooms beyond a slot's mean need.
constexpr double kLargestExamSlack = 1.25;
constexpr double kSlotSlack = 1.8;
/// A campus has a hall for its largest exam, unless that would need more desks than this.
constexpr int kUsualHall = 400;
constexpr int kRoomsInABuilding = 12;

/// With spacing, the largest first.
std::vector<int> spacedSizes(const Enrollment& term, int count, int slots, Random& random) {
  std::vector<double> shares(count);
  for (int rank = 0; rank < count; ++rank)
    shares[rank] = std::pow(rank + 1, kSizeByRank) * (0.85 + 0.3 * random.fraction());
  std::ranges::sort(shares, std::greater());
  const int largestExam = std::ranges::max(term.exams, {}, &Exam::size).size;
  const double forOneExam =
      std::reduce(shares.begin(), shares.begin() + std::min(count, RoomPolicy().maxSplit));
  const double forOneSlot = std::reduce(shares.begin(), shares.end());
  const double scale = std::max({kLargestExamSlack * largestExam / forOneExam,
                                 std::min(largestExam, kUsualHall) / shares.front(),
                                 kSlotSlack * static_cast<double>(term.seats()) / slots / forOneSlot});
  std::vector<int> sizes;
  sizes.reserve(count);
  for (const double share : shares) {
    const int seminarRoom = 8 + random.below(13);
    sizes.push_back(std::max(seminarRoom, static_cast<int>(std::ceil(share * scale))));
  }
  std::ranges::sort(sizes, std::greater());
  return sizes;
}

/// A, B, ... Z, AA, AB, ...
std::string lettersFor(int index) {
  return (index < 26 ? "" : lettersFor(index / 26 - 1)) + static_cast<char>('A' + index % 26);
}

}  // namespace

std::vector<Room> generateRooms(const Enrollment& term, int count, int slots, std::uint64_t seed) {
  if (count < 1 || count > limits::kRooms) {
    throw InputError("bad_option", {}, fmt::format("a term cannot be made with {} rooms", count),
                     fmt::format("Give --rooms a number from 0 to {}", limits::kRooms));
  }
  Random random(seed);
  const std::vector<int> sizes = spacedSizes(term, count, slots, random);
  if (2 * sizes.front() > limits::kRoomSeats) {
    throw InputError("past_limit", {},
                     fmt::format("the largest room would be past the limit of {} seats", limits::kRoomSeats),
                     "Ask for more rooms and exams, or for fewer students");
  }
  // The two largest are the halves of a sports hall, where desks are set out with spacing anyway.
  const int halls = count > 2 ? 2 : 0;
  const int buildings = 2 + count / kRoomsInABuilding;
  std::vector<Room> rooms;
  for (int index = 0; index < count; ++index) {
    if (index < halls) {
      rooms.push_back({fmt::format("Gym {}", index + 1), sizes[index], sizes[index], "Gym"});
      continue;
    }
    const std::string building = "Hall " + lettersFor((index - halls) % buildings);
    rooms.push_back({.name = fmt::format("{} {}", building, 101 + (index - halls) / buildings),
                     .seats = 2 * sizes[index],
                     .spacedSeats = sizes[index],
                     .building = building,
                     .place = index});
  }
  return rooms;
}

}  // namespace finals
