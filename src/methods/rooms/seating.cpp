#include "methods/rooms/seating.hpp"

#include "search/rooms/finishing.hpp"
#include "search/rooms/room_tables.hpp"
#include "search/search.hpp"

namespace finals {

Timetable seatTheRest(const Problem& problem, Timetable timetable) {
  if (!problem.roomProblem) return timetable;
  CostTables tables(problem.examCount(), problem.calendar.size());
  tables.addRooms(RoomTables(problem));
  return withBestFit(tables, std::move(timetable));
}

Timetable searchRooms(const Problem& problem, const Timetable& timetable, const SolveOptions& options,
                      const Timetable& kept, Cost changeCost) {
  CostTables tables(problem.examCount(), problem.calendar.size());
  for (const ExamId exam : problem.examIds()) tables.pin(exam, timetable[exam]);
  RoomTables rooms(problem);
  if (changeCost > 0) rooms.preferKeeping(kept, changeCost);
  tables.addRooms(std::move(rooms));
  return search(
             tables,
             {.budget = options.budget, .seed = options.seed, .threads = options.threads, .start = timetable})
      .best.timetable;
}

}  // namespace finals
