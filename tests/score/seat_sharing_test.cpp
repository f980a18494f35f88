#include "model/seat_sharing.hpp"

#include <gmock/gmock.h>

#include "score/evaluation.hpp"
#include "support/property.hpp"
#include "support/rooms.hpp"

namespace finals::testing {
namespace {

TEST(SeatSharing, ThoseWhoHadSeatsKeepThemWhenARoomOverflows) {
  std::vector<std::vector<int>> students(40, {0});
  students.resize(61, {1});
  const Problem problem = withRooms(termOf(2, students), {50});
  Timetable timetable(2, SlotId{0});
  timetable.seatings = {{SeatingGroupId{0}, RoomId{0}, 30}, {SeatingGroupId{1}, RoomId{0}, 20}};
  const std::vector<Seating> before = timetable.seatings;
  shareOutSeats(problem, {{SeatingGroupId{0}, {RoomId{0}}}, {SeatingGroupId{1}, {RoomId{0}}}}, false,
                timetable);
  EXPECT_EQ(timetable.seatings, before);
}

TEST(SeatSharing, EveningOutChangesNoFigure) {
  int changed = 0;
  forRandomCases(200, [&](Random& random) {
    Problem problem = withRooms(randomTerm(random, 3, 30, 2, 2), {6, 9, 14, 20});
    addRandomRoomDetails(problem, random);
    Timetable timetable = anyTimetable(problem, random);
    for (const SeatingGroupId seatingGroup : problem.roomProblem->seatingGroupIds()) {
      const int size = problem.roomProblem->seatingGroups[seatingGroup].size;
      const int first = 1 + random.below(size);
      timetable.seatings.push_back({seatingGroup, RoomId{random.below(2)}, first});
      if (first < size)
        timetable.seatings.push_back({seatingGroup, RoomId{2 + random.below(2)}, size - first});
    }
    Timetable evened = timetable;
    evenOutSplits(*problem.roomProblem, evened);
    changed += evened != timetable ? 1 : 0;
    EXPECT_EQ(evaluate(problem, evened).rank, evaluate(problem, timetable).rank);
  });
  EXPECT_GT(changed, 30);
}

}  // namespace
}  // namespace finals::testing
