#include "search/rooms/finishing.hpp"

#include "model/parties.hpp"
#include "model/seat_sharing.hpp"
#include "search/rooms/seater.hpp"

namespace finals {

Timetable withBestFit(const CostTables& tables, Timetable timetable) {
  if (!tables.rooms) return timetable;
  RoomPlan plan(*tables.rooms);
  Seater().seatAll(plan, timetable, tables.partyExams);
  timetable.seatings = plan.seatings();
  return timetable;
}

Timetable withTidyRooms(const CostTables& tables, Timetable timetable) {
  if (!tables.rooms) return timetable;
  constexpr int kPasses = 3;
  RoomPlan plan(*tables.rooms);
  Seater seater;
  seater.seatAll(plan, timetable, tables.partyExams);
  for (int pass = 0; pass < kPasses; ++pass) {
    for (const PartyId party : tables.rooms->housing->partyIds()) {
      const SlotId slot = plan.slotOf(party);
      const auto before = std::pair(plan.missingOf(party), plan.cost());
      const std::vector<Seating> old(plan.seatingsOf(party).begin(), plan.seatingsOf(party).end());
      plan.lift(party);
      seater.seat(plan, party, slot);
      if (std::pair(plan.missingOf(party), plan.cost()) <= before) continue;
      plan.lift(party);
      plan.put(party, slot, old);
    }
  }
  timetable.seatings = plan.seatings();
  evenOutSplits(*tables.rooms->housing, timetable, [&](PartyId party) {
    return !std::ranges::equal(seatingsOf(timetable, party), tables.rooms->parties[party].kept);
  });
  return timetable;
}

}  // namespace finals
