#include "search/rooms/room_choices.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "model/basics/random.hpp"
#include "support/rooms.hpp"

namespace finals::testing {
namespace {

TEST(RoomChoices, SharedListsAreInTheOrderOfEachPartysOwnPrices) {
  Random random(1);
  std::vector<int> seats(300);
  for (int& one : seats) one = 1 + random.below(12);
  std::vector<int> sizes(60);
  for (int& one : sizes) one = 1 + random.below(6);
  Problem problem = withRooms(termOfSizes(sizes), seats);
  addRandomRoomDetails(problem, random);
  Housing housing = *problem.housing;
  housing.policy.otherRoom = kPoint;
  housing.policy.otherBuilding = 3 * kPoint;

  RoomChoiceMaker maker(housing);
  for (const PartyId id : housing.partyIds()) {
    const Party& party = housing.parties[id];
    std::vector<RoomChoice> expected;
    for (const RoomId room : party.rooms) {
      const Room& one = housing.rooms[room];
      Cost cost = one.cost;
      if (party.classroom && room != *party.classroom)
        cost += one.building == housing.rooms[*party.classroom].building ? kPoint : 4 * kPoint;
      if (one.capacity(party.spaced) >= party.size)
        expected.push_back({cost, one.capacity(party.spaced), room});
    }
    std::ranges::sort(expected);
    const auto choices = maker.choicesOf(id);
    ASSERT_EQ(choices->size(), expected.size());
    for (std::size_t index = 0; index < expected.size(); ++index)
      ASSERT_EQ((*choices)[index], expected[index]);
  }
}

TEST(RoomChoices, PartiesThatFitTheSameRoomsShareOneList) {
  const Problem problem = withRooms(termOfSizes({3, 5, 6}), {5, 10});
  RoomChoiceMaker maker(*problem.housing);
  EXPECT_EQ(maker.choicesOf(PartyId{0}), maker.choicesOf(PartyId{1}));
  EXPECT_EQ(maker.choicesOf(PartyId{2})->size(), 1);
}

}  // namespace
}  // namespace finals::testing
