#include "model/rooms.hpp"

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

std::shared_ptr<const Housing> pricedAs(const std::shared_ptr<const Housing>& housing, RoomPolicy prices) {
  if (!housing) return nullptr;
  prices.share = housing->policy.share;
  prices.maxSplit = housing->policy.maxSplit;
  return std::make_shared<Housing>(Housing{housing->rooms, housing->parties, prices});
}

}  // namespace finals
