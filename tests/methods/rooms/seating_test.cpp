#include "methods/rooms/seating.hpp"

#include <gmock/gmock.h>

#include "methods/repair/repair.hpp"
#include "support/odd_terms.hpp"
#include "support/property.hpp"
#include "support/rooms.hpp"

namespace finals::testing {
namespace {

TEST(RoomSearch, FindsTheBruteForceBestOverSlotsAndRooms) {
  int housed = 0;
  forRandomCases(fewerIfSanitized(60), [&](Random& random) {
    Problem problem = randomTerm(random, 3, 4, 2, 2);
    if (random.below(3) == 0) problem.calendar = oddCalendar(random, 2);
    addRandomWeights(problem, random);
    addRandomDetails(problem, random);
    problem = withRooms(problem, {2, 2 + random.below(2), 3});
    addRandomRoomDetails(problem, random);
    std::optional<Rank> best;
    forEveryTimetable(3, 2, [&](Timetable timetable) {
      forEverySeating(*problem.roomProblem, timetable, [&] {
        const Rank rank = evaluate(problem, timetable).rank;
        if (!best || rank < *best) best = rank;
      });
    });
    const Evaluation found =
        evaluate(problem, solve(problem, {.budget = Budget::ofSteps(100'000)}).timetable);
    // Brute force seats everyone, if need be against a rule, where the search leaves students without a seat.
    if (!best || best->broken > 0) {
      EXPECT_GT(found.rank.broken, 0);
      return;
    }
    ++housed;
    EXPECT_EQ(found.rank, *best);
  });
  EXPECT_GT(housed, fewerIfSanitized(25));
}

TEST(RoomSearch, SplitsOverRoomsThatJoinBeforeOthers) {
  Problem problem = withRooms(termOfSizes({150}, 1), {100, 80, 80});
  changeRoomProblem(problem, [](RoomProblem& roomProblem) { roomProblem.rooms[2].place = 1; });
  EXPECT_EQ(evaluate(problem, seatTheRest(problem, timetableOf({1}))).score, 2 * kPoint);
}

TEST(RoomSearch, TakesTheSmallestRoomThatFitsWhereAllCostTheSame) {
  const Problem problem = withRooms(termOfSizes({30}, 1), {300, 20, 35, 90});
  EXPECT_EQ(solve(problem, {.budget = Budget::ofSteps(10'000)}).timetable,
            seatedAs(timetableOf({1}), {{0, 2, 30}}));
}

TEST(RoomSearch, EachOfThePapersMethodsEndsWithEveryoneSeated) {
  // No two of these fit one slot, though the seats alone would allow it.
  Problem problem = withRooms(termOfSizes({10, 10, 10}, 3), {100});
  changeRoomProblem(problem, [](RoomProblem& roomProblem) { roomProblem.policy.share = Sharing::never; });
  for (const char* method : {"gts", "gtsp", "zero-gtsp", "layer-cake", "hybrid"}) {
    const Solution solution =
        solve(problem, {.budget = Budget::ofSteps(100'000), .method = method, .engine = Engine::native});
    EXPECT_THAT(evaluate(problem, solution.timetable).violations, ::testing::IsEmpty()) << method;
    EXPECT_THAT(solution.run.stages.back().note, ::testing::HasSubstr("Rooms ran out"));
  }
}

/// Exams of 40, 25 and 10 students, each in a room of its own in slot 1. Then the first one's room closes.
Timetable repairedAfterClosing(const std::vector<int>& seats) {
  Problem problem = withRooms(termOfSizes({40, 25, 10}), seats);
  changeRoomProblem(problem, [&](RoomProblem& roomProblem) {
    roomProblem.policy.share = Sharing::never;
    roomProblem.rooms[0].away.addSlot(problem.calendar, SlotId{0});
    for (SeatingGroup& seatingGroup : roomProblem.seatingGroups) seatingGroup.maxRooms = 1;
  });
  const Timetable earlier = seatedAs(timetableOf({1, 1, 1}), {{0, 0, 40}, {1, 1, 25}, {2, 2, 10}});
  return repair(problem, {.earlier = earlier}, {.budget = Budget::ofSteps(100'000)}).timetable;
}

TEST(RoomRepair, AClosedRoomChangesAsFewOthersAsCanBeAndATimeLast) {
  EXPECT_EQ(repairedAfterClosing({50, 50, 30, 45}),
            seatedAs(timetableOf({1, 1, 1}), {{0, 3, 40}, {1, 1, 25}, {2, 2, 10}}));
  EXPECT_EQ(repairedAfterClosing({50, 50, 30, 15}),
            seatedAs(timetableOf({1, 1, 1}), {{0, 1, 40}, {1, 2, 25}, {2, 3, 10}}));
  const Timetable moved = repairedAfterClosing({50, 30, 30, 15});
  EXPECT_NE(moved[0], 0);
  EXPECT_EQ(moved, seatedAs(timetableOf({moved[0] + 1, 1, 1}), {{0, 0, 40}, {1, 1, 25}, {2, 2, 10}}));
}

}  // namespace

}  // namespace finals::testing
