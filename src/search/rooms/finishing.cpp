#include "search/rooms/finishing.hpp"

#include "model/seat_sharing.hpp"
#include "model/seating_groups.hpp"
#include "search/rooms/seater.hpp"

namespace finals {

Timetable withBestFit(const CostTables& tables, Timetable timetable) {
  if (!tables.rooms) return timetable;
  RoomPlan plan(*tables.rooms);
  Seater().seatAll(plan, timetable, tables.seatingGroupExams);
  timetable.seatings = plan.seatings();
  return timetable;
}

Timetable withTidyRooms(const CostTables& tables, Timetable timetable) {
  if (!tables.rooms) return timetable;
  constexpr int kPasses = 3;
  RoomPlan plan(*tables.rooms);
  Seater seater;
  seater.seatAll(plan, timetable, tables.seatingGroupExams);
  for (int pass = 0; pass < kPasses; ++pass) {
    for (const SeatingGroupId seatingGroup : tables.rooms->roomProblem->seatingGroupIds()) {
      const SlotId slot = plan.slotOf(seatingGroup);
      const auto before = std::pair(plan.missingOf(seatingGroup), plan.cost());
      const std::vector<Seating> old(plan.seatingsOf(seatingGroup).begin(),
                                     plan.seatingsOf(seatingGroup).end());
      plan.lift(seatingGroup);
      seater.seat(plan, seatingGroup, slot);
      if (std::pair(plan.missingOf(seatingGroup), plan.cost()) <= before) continue;
      plan.lift(seatingGroup);
      plan.put(seatingGroup, slot, old);
    }
  }
  timetable.seatings = plan.seatings();
  evenOutSplits(*tables.rooms->roomProblem, timetable, [&](SeatingGroupId seatingGroup) {
    return !std::ranges::equal(seatingsOf(timetable, seatingGroup),
                               tables.rooms->seatingGroups[seatingGroup].kept);
  });
  return timetable;
}

}  // namespace finals
