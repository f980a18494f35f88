#include "write/rooms/rooms_csv.hpp"

#include <algorithm>

#include "model/seating_groups.hpp"
#include "write/files/csv.hpp"

namespace finals {
namespace {

constexpr std::string_view kRoomsHeadings = "exam,slot,room,seats,date,start,minutes,building,apart\n";

}  // namespace

std::string roomsText(const RoomProblem& roomProblem, const std::vector<RoomId>& rooms) {
  std::string text;
  for (const RoomId room : rooms) text += (text.empty() ? "" : "; ") + roomProblem.rooms[room].name;
  return text;
}

std::string roomsText(const Problem& problem, const Timetable& timetable, ExamId exam) {
  return problem.roomProblem
             ? roomsText(*problem.roomProblem, classRooms(*problem.roomProblem, timetable, exam))
             : "";
}

std::string addressesText(const Problem& problem, const Timetable& timetable, ExamId exam) {
  std::string text;
  if (!problem.roomProblem) return text;
  for (const RoomId room : classRooms(*problem.roomProblem, timetable, exam))
    text += (text.empty() ? "" : "; ") + problem.roomProblem->rooms[room].address();
  return text;
}

std::vector<SeatingRow> seatingRows(const Problem& problem, const Timetable& timetable) {
  const RoomProblem& roomProblem = *problem.roomProblem;
  std::vector<SeatingRow> rows;
  int apart = 0;
  for (const SeatingGroupId id : roomProblem.seatingGroupIds()) {
    const SeatingGroup& seatingGroup = roomProblem.seatingGroups[id];
    if (id == 0 || roomProblem.seatingGroups[id - 1].exam != seatingGroup.exam) apart = 0;
    apart += seatingGroup.isClass() ? 0 : 1;
    for (const Seating& seating : seatingsOf(timetable, id))
      rows.push_back({seatingGroup.exam, timetable[seatingGroup.exam], seating.room, seating.seats, apart});
  }
  std::ranges::stable_sort(rows, {}, [](const SeatingRow& row) { return std::pair(row.slot, row.room); });
  return rows;
}

std::string roomsCsv(const Problem& problem, const Timetable& timetable) {
  const Calendar& calendar = problem.calendar;
  std::string text(kRoomsHeadings);
  for (const SeatingRow& row : seatingRows(problem, timetable)) {
    const Exam& exam = problem.exam(row.exam);
    const Room& room = problem.roomProblem->rooms[row.room];
    text += csvRow({textCell(exam.listings.front().name), std::to_string(row.slot + 1), textCell(room.name),
                    std::to_string(row.seats), calendar.dateText(row.slot), calendar.startText(row.slot),
                    std::to_string(calendar.minutesOf(exam.minutes, row.slot)), textCell(room.building),
                    row.apart > 0 ? std::to_string(row.apart) : ""});
  }
  return text;
}

}  // namespace finals
