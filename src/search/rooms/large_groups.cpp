#include "search/rooms/large_groups.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "search/rooms/seater.hpp"
#include "search/tuning.hpp"

namespace finals {
namespace {

/// The largest seating groups with these shares of all students each get a limit.
constexpr std::array kLargeShares{0.3, 0.5, 0.7};
/// In even shares of the slots. Below the first the limits could not hold, and above the second they seldom
/// bind.
FINALS_TUNED(kLeastLoad, 1.1);
FINALS_TUNED(kMostLoad, 2.5);
/// A limit above this share of all seats says little that the limit on those does not.
FINALS_TUNED(kMostOfSeats, 0.6);
constexpr int kHalvings = 6;
/// A slot's own mix is seldom as easy as an even sample.
FINALS_TUNED(kTrustedLoad, 0.9);

/// Whether an even sample of so large a share of the seating groups finds seats in the empty slot.
bool housesShare(RoomPlan& plan, std::span<const SeatingGroupId> largestFirst, double share, SlotId slot) {
  std::vector<SeatingGroupId> sample;
  const double step = std::max(1.0, 1 / share);
  for (int taken = 0; (taken + 0.5) * step < static_cast<double>(largestFirst.size()); ++taken)
    sample.push_back(largestFirst[static_cast<std::size_t>((taken + 0.5) * step)]);
  Seater seater;
  for (const SeatingGroupId seatingGroup : sample) seater.seat(plan, seatingGroup, slot);
  const bool houses = plan.wanting().empty();
  for (const SeatingGroupId seatingGroup : sample) plan.lift(seatingGroup);
  return houses;
}

/// In even shares of the slots.
double housableLoad(RoomPlan& plan, std::span<const SeatingGroupId> largestFirst, SlotId slot, int slots) {
  double low = kLeastLoad;
  double high = kMostLoad;
  if (housesShare(plan, largestFirst, high / slots, slot)) return high;
  for (int step = 0; step < kHalvings; ++step) {
    const double middle = (low + high) / 2;
    (housesShare(plan, largestFirst, middle / slots, slot) ? low : high) = middle;
  }
  return std::max(kLeastLoad, kTrustedLoad * low);
}

}  // namespace

void addLimitsOnLargeSeatingGroups(const CostTables& tables, CostTables& outline) {
  const RoomTables& rooms = *tables.rooms;
  std::vector<SeatingGroupId> seatingGroups;
  double students = 0;
  for (const SeatingGroupId seatingGroup : rooms.roomProblem->seatingGroupIds()) {
    if (tables.seatingGroupExams[seatingGroup] < 0) continue;
    seatingGroups.push_back(seatingGroup);
    students += rooms.demands[seatingGroup].size;
  }
  std::ranges::stable_sort(seatingGroups, std::greater(),
                           [&](SeatingGroupId seatingGroup) { return rooms.demands[seatingGroup].size; });
  const auto hasSameRooms = [&](SlotId one, SlotId other) {
    return std::equal(rooms.seats[one], rooms.seats[one] + rooms.roomProblem->rooms.size(),
                      rooms.seats[other]);
  };
  double seats = 0;
  for (const Room& room : rooms.roomProblem->rooms) seats += room.seats;
  RoomPlan plan(rooms);
  std::vector<int> sizes(tables.exams);
  double counted = 0;
  double seated = 0;
  std::size_t large = 0;
  for (const double share : kLargeShares) {
    for (; large < seatingGroups.size() && counted < share * students; ++large) {
      sizes[tables.seatingGroupExams[seatingGroups[large]]] += rooms.demands[seatingGroups[large]].size;
      counted += rooms.demands[seatingGroups[large]].size;
      if (outline.seatingGroupExams[seatingGroups[large]] >= 0)
        seated += rooms.demands[seatingGroups[large]].size;
    }
    // Those that get rooms in the outline need no estimate.
    if (2 * seated >= counted) continue;
    std::vector<double> loads;
    for (const SlotId slot : tables.slotIds()) {
      const bool isKnown = slot > 0 && hasSameRooms(slot, SlotId{slot - 1});
      loads.push_back(isKnown
                          ? loads.back()
                          : housableLoad(plan, std::span(seatingGroups).first(large), slot, tables.slots));
    }
    if (std::ranges::min(loads) >= kMostLoad ||
        std::ranges::max(loads) * counted / tables.slots > kMostOfSeats * seats)
      continue;
    outline.otherSizes.push_back(sizes);
    for (const SlotId slot : tables.slotIds()) {
      const std::int64_t capacity = std::llround(loads[slot] * counted / tables.slots);
      outline.limits.push_back({slot, slot, std::max<std::int64_t>(capacity, std::ranges::max(sizes)),
                                static_cast<int>(outline.otherSizes.size())});
    }
  }
}

}  // namespace finals
