#include "search/rooms/room_choices.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "model/basics/random.hpp"
#include "support/rooms.hpp"

namespace finals::testing {
namespace {

TEST(RoomChoices, SharedListsAreInTheOrderOfEachSeatingGroupsOwnPrices) {
  Random random(1);
  std::vector<int> seats(300);
  for (int& one : seats) one = 1 + random.below(12);
  std::vector<int> sizes(60);
  for (int& one : sizes) one = 1 + random.below(6);
  Problem problem = withRooms(termOfSizes(sizes), seats);
  addRandomRoomDetails(problem, random);
  RoomProblem roomProblem = *problem.roomProblem;
  roomProblem.policy.otherRoom = kPoint;
  roomProblem.policy.otherBuilding = 3 * kPoint;

  RoomChoiceMaker maker(roomProblem);
  for (const SeatingGroupId id : roomProblem.seatingGroupIds()) {
    const SeatingGroup& seatingGroup = roomProblem.seatingGroups[id];
    std::vector<RoomChoice> expected;
    for (const RoomId room : seatingGroup.rooms) {
      const Room& one = roomProblem.rooms[room];
      Cost cost = one.cost;
      if (seatingGroup.classroom && room != *seatingGroup.classroom)
        cost += one.building == roomProblem.rooms[*seatingGroup.classroom].building ? kPoint : 4 * kPoint;
      if (one.capacity(seatingGroup.spaced) >= seatingGroup.size)
        expected.push_back({cost, one.capacity(seatingGroup.spaced), room});
    }
    std::ranges::sort(expected);
    const auto choices = maker.choicesOf(id);
    ASSERT_EQ(choices->size(), expected.size());
    for (std::size_t index = 0; index < expected.size(); ++index)
      ASSERT_EQ((*choices)[index], expected[index]);
  }
}

TEST(RoomChoices, SeatingGroupsThatFitTheSameRoomsShareOneList) {
  const Problem problem = withRooms(termOfSizes({3, 5, 6}), {5, 10});
  RoomChoiceMaker maker(*problem.roomProblem);
  EXPECT_EQ(maker.choicesOf(SeatingGroupId{0}), maker.choicesOf(SeatingGroupId{1}));
  EXPECT_EQ(maker.choicesOf(SeatingGroupId{2})->size(), 1);
}

}  // namespace
}  // namespace finals::testing
