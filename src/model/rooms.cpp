#include "model/rooms.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace finals {

int metresBetween(const Room& first, const Room& second) {
  constexpr int kAnotherCampus = 5000;
  constexpr double kMetresPerDegree = 111'195;
  if (!first.coordinates || !second.coordinates)
    return !first.campus.empty() && !second.campus.empty() && first.campus != second.campus ? kAnotherCampus
                                                                                            : 0;
  // Over a town the earth is flat enough.
  const double latitude = (first.coordinates->latitude + second.coordinates->latitude) / 2;
  const double north = first.coordinates->latitude - second.coordinates->latitude;
  const double east = std::remainder(first.coordinates->longitude - second.coordinates->longitude, 360) *
                      std::cos(latitude * std::numbers::pi / 180);
  return static_cast<int>(std::lround(std::hypot(north, east) * kMetresPerDegree));
}

Liking Party::likingOf(RoomId room) const {
  if (likings.empty()) return {};
  const auto found = std::ranges::lower_bound(rooms, room);
  return found == rooms.end() || *found != room ? Liking() : likings[found - rooms.begin()];
}

int Housing::metresBetween(RoomId first, RoomId second) const {
  return metres.empty() ? finals::metresBetween(rooms[first], rooms[second]) : metres[first][second];
}

bool Housing::isLocated() const {
  return !metres.empty() || std::ranges::any_of(rooms, [](const Room& room) {
    return room.coordinates || !room.campus.empty();
  });
}

Cost Housing::costOf(PartyId party, RoomId room, SlotId slot) const {
  return rooms[room].cost + policy.penalty * rooms[room].penaltyIn(slot) + parties[party].likingOf(room).cost;
}

std::shared_ptr<const Housing> pricedAs(const std::shared_ptr<const Housing>& housing, RoomPolicy prices) {
  if (!housing) return nullptr;
  prices.share = housing->policy.share;
  prices.maxSplit = housing->policy.maxSplit;
  return std::make_shared<Housing>(
      Housing{housing->rooms, housing->parties, prices, housing->ties, housing->metres});
}

}  // namespace finals
