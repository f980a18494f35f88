#include "search/rooms/room_choices.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <span>
#include <utility>

namespace finals {

RoomChoices::RoomChoices(std::vector<RoomChoice> choices)
    : size_(choices.size()), first_(std::move(choices)) {
  std::ranges::sort(first_);
}

RoomChoices::RoomChoices(std::shared_ptr<const RoomChoices> base, std::vector<RoomChoice> favoured,
                         Cost discount)
    : size_(base->size()), base_(std::move(base)), favoured_(std::move(favoured)) {
  std::ranges::sort(favoured_);
  for (const RoomChoice& choice : favoured_)
    othersBefore_.push_back(base_->countBefore(choice) - othersBefore_.size());
  const std::vector<RoomChoice> undiscounted = favoured_;
  for (RoomChoice& choice : favoured_) {
    choice.cost -= discount;
    const std::size_t gone = std::ranges::lower_bound(undiscounted, choice) - undiscounted.begin();
    indexes_.push_back(base_->countBefore(choice) - gone + indexes_.size());
  }
  constexpr std::size_t kMostUsed = 64;
  while (first_.size() < std::min(kMostUsed, size_)) first_.push_back(fromBase(first_.size()));
}

std::size_t RoomChoices::countBefore(const RoomChoice& choice) const {
  std::size_t low = 0;
  for (std::size_t high = size_; low < high;) {
    const std::size_t middle = std::midpoint(low, high);
    if ((*this)[middle] < choice) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

RoomChoice RoomChoices::fromBase(std::size_t index) const {
  const std::size_t earlier = std::ranges::lower_bound(indexes_, index) - indexes_.begin();
  if (earlier < indexes_.size() && indexes_[earlier] == index) return favoured_[earlier];
  const std::size_t others = index - earlier;
  return (*base_)[others + (std::ranges::upper_bound(othersBefore_, others) - othersBefore_.begin())];
}

RoomChoiceMaker::RoomChoiceMaker(const RoomProblem& roomProblem) : roomProblem_(roomProblem) {
  for (const RoomId room : roomProblem.roomIds())
    buildings_[roomProblem.rooms[room].building].push_back(room);
}

std::shared_ptr<const UsableRooms> RoomChoiceMaker::usableBy(const SeatingGroup& seatingGroup) {
  std::shared_ptr<const UsableRooms>& known = usable_[{seatingGroup.rooms, seatingGroup.spaced}];
  if (known) return known;
  UsableRooms usable{seatingGroup.rooms.list(),
                     std::vector<Word>(wordsFor(static_cast<int>(roomProblem_.rooms.size())))};
  std::ranges::stable_sort(usable.largestFirst, std::greater(), [&](RoomId room) {
    return roomProblem_.rooms[room].capacity(seatingGroup.spaced);
  });
  for (const RoomId room : seatingGroup.rooms) setBit(usable.allowed.data(), room);
  return known = std::make_shared<UsableRooms>(std::move(usable));
}

std::shared_ptr<const RoomChoices> RoomChoiceMaker::choicesOf(SeatingGroupId id) {
  const SeatingGroup& seatingGroup = roomProblem_.seatingGroups[id];
  const std::shared_ptr<const UsableRooms> usable = usableBy(seatingGroup);
  const auto capacity = [&](RoomId room) { return roomProblem_.rooms[room].capacity(seatingGroup.spaced); };
  const auto priced = [&](std::span<const RoomId> rooms, Cost surcharge) {
    std::vector<RoomChoice> choices;
    for (const RoomId room : rooms) {
      if (hasBit(usable->allowed.data(), room) && capacity(room) >= seatingGroup.size)
        choices.push_back({roomProblem_.costOf(id, room, kNoSlot) + surcharge, capacity(room), room});
    }
    return choices;
  };
  const std::span<const RoomId> large(
      usable->largestFirst.begin(),
      std::ranges::upper_bound(usable->largestFirst, seatingGroup.size, std::greater(), capacity));

  // A seating group with preferences has prices of its own, so it shares no list.
  Shared own;
  Shared& anywhere = seatingGroup.preferences.empty()
                         ? anywhere_[{usable.get(), large.size(), seatingGroup.classroom.has_value()}]
                         : own;
  const RoomPolicy& prices = roomProblem_.policy;
  if (!anywhere)
    anywhere = std::make_shared<RoomChoices>(
        priced(large, seatingGroup.classroom ? prices.otherRoom + prices.otherBuilding : 0));
  if (!seatingGroup.classroom) return anywhere;

  const RoomId classroom = *seatingGroup.classroom;
  const std::string_view building = roomProblem_.rooms[classroom].building;
  Shared& near = byBuilding_[{anywhere, building}];
  if (!near)
    near = std::make_shared<RoomChoices>(
        anywhere, priced(buildings_.at(building), prices.otherRoom + prices.otherBuilding),
        prices.otherBuilding);
  Shared& atHome = byClassroom_[{near, classroom}];
  if (!atHome)
    atHome = std::make_shared<RoomChoices>(near, priced({&classroom, 1}, prices.otherRoom), prices.otherRoom);
  return atHome;
}

}  // namespace finals
