#include "write/files/schedule_csv.hpp"

#include "write/files/csv.hpp"

namespace finals {

std::string scheduleCsv(const Problem& problem, const Timetable& timetable) {
  const Calendar& calendar = problem.calendar;
  std::string text =
      csvRow({"exam", "slot", "date", "start", "weekday", "minutes", "students", "title", "original_slot"});
  for (const ExamId exam : problem.examIds()) {
    const SlotId slot = timetable[exam];
    for (const Listing& listing : problem.exam(exam).listings) {
      text += csvRow({textCell(listing.name), std::to_string(slot + 1), calendar.dateText(slot),
                      calendar.startText(slot), calendar.weekdayText(slot),
                      std::to_string(listing.minutesIn(calendar[slot])), std::to_string(listing.size),
                      textCell(listing.title), std::to_string(slot + 1)});
    }
  }
  return text;
}

}  // namespace finals
