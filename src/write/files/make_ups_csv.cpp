#include "write/files/make_ups_csv.hpp"

#include "write/files/csv.hpp"

namespace finals {

std::string makeUpsCsv(const Problem& problem, const std::vector<MakeUp>& makeUps) {
  const Calendar& calendar = problem.calendar;
  std::string text = csvRow({"student", "exam", "reason", "slot", "date", "start", "note"});
  for (const auto& [student, exam, reason, slot, addsHardship] : makeUps) {
    const Student& who = problem.enrollment->students[student];
    std::vector<std::string> row{textCell(who.id),
                                 textCell(problem.enrollment->listingsOf(who, exam).front()->name),
                                 textCell(reason)};
    if (slot == kNoSlot) {
      row.insert(
          row.end(),
          {"", "", "", "No slot is free for this student and open to this exam: arrange another time."});
    } else {
      row.insert(row.end(), {std::to_string(slot + 1), calendar.dateText(slot), calendar.startText(slot),
                             addsHardship ? "Close to another of this student's exams." : ""});
    }
    text += csvRow(row);
  }
  return text;
}

}  // namespace finals
