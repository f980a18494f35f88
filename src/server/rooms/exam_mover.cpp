#include "server/rooms/exam_mover.hpp"

#include <algorithm>

#include "model/parties.hpp"
#include "model/seat_sharing.hpp"
#include "score/rooms/room_score.hpp"
#include "search/rooms/finishing.hpp"
#include "search/rooms/room_tables.hpp"

namespace finals {

Problem withoutStudents(const Problem& problem) {
  return {.enrollment = std::make_shared<Enrollment>(Enrollment{problem.enrollment->exams}),
          .calendar = problem.calendar,
          .housing = problem.housing};
}

ExamMover::ExamMover(const Problem& problem)
    : problem_{.enrollment = problem.enrollment, .calendar = problem.calendar, .housing = problem.housing},
      bare_(problem.housing ? withoutStudents(problem) : Problem()) {}

bool ExamMover::serves(const Problem& problem) const {
  // The reader makes the housing anew for any other calendar.
  return problem.housing && problem.housing == problem_.housing && problem.enrollment == problem_.enrollment;
}

const CostTables* ExamMover::tables() const {
  std::call_once(made_, [&] {
    if (!problem_.housing) return;
    const auto tables = std::make_shared<CostTables>(problem_.examCount(), problem_.calendar.size());
    tables->addRooms(RoomTables(problem_));
    tables_ = tables;
  });
  return tables_.get();
}

Timetable ExamMover::aroundSlot(Timetable timetable, SlotId slot) const {
  for (SlotId& other : timetable.slots) {
    if (other != kNoSlot && !problem_.calendar[other].overlaps(problem_.calendar[slot])) other = kNoSlot;
  }
  std::erase_if(timetable.seatings, [&](const Seating& one) {
    return timetable[problem_.housing->parties[one.party].exam] == kNoSlot;
  });
  return timetable;
}

void ExamMover::seatHomelessOf(const Timetable& part, Timetable& timetable) const {
  for (const Seating& seating : withBestFit(*tables(), part).seatings) {
    if (seatingsOf(part, seating.party).empty())
      timetable.seatings.insert(std::ranges::upper_bound(timetable.seatings, seating), seating);
  }
}

bool ExamMover::isHoused(const Timetable& timetable, ExamId exam) const {
  if (!problem_.housing) return true;
  std::vector<Violation> broken;
  scoreRooms(bare_, aroundSlot(timetable, timetable[exam]), broken);
  return std::ranges::none_of(broken,
                              [&](const Violation& one) { return std::ranges::count(one.exams, exam) > 0; });
}

Timetable ExamMover::seatTheHomeless(Timetable timetable) const {
  if (!problem_.housing) return timetable;
  for (const PartyId party : problem_.housing->partyIds()) {
    if (!seatingsOf(timetable, party).empty()) continue;
    seatHomelessOf(Timetable(timetable), timetable);
    break;
  }
  return timetable;
}

Timetable ExamMover::movedTogether(const Layout& layout, const std::vector<ExamMove>& moves) const {
  Timetable moved = layout.timetable;
  for (const ExamMove& move : moves) moved[move.exam] = kNoSlot;
  for (const ExamMove& move : moves) {
    moved[move.exam] = move.slot;
    if (move.slot == kNoSlot || move.slot == layout.timetable[move.exam] || isHoused(moved, move.exam))
      continue;
    std::erase_if(moved.seatings, [&](const Seating& seating) {
      const Party& party = problem_.housing->parties[seating.party];
      return party.exam == move.exam && !(party.isClass() && layout.roomsPinned.contains(move.exam));
    });
    seatHomelessOf(aroundSlot(moved, move.slot), moved);
  }
  return moved;
}

Timetable ExamMover::movedToRooms(Timetable timetable, ExamId exam, const std::vector<RoomId>& rooms) const {
  const std::optional<PartyId> party = problem_.housing ? classOf(*problem_.housing, exam) : std::nullopt;
  if (!party)
    throw InputError({}, problem_.exam(exam).name + " has no class that needs a room", "Pick another exam");
  shareOutSeats(problem_, {{*party, rooms}}, true, timetable);
  return seatTheHomeless(std::move(timetable));
}

}  // namespace finals
