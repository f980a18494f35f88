#include <fmt/format.h>

#include "publish/office/office_files.hpp"
#include "read/text/text.hpp"
#include "write/files/csv.hpp"
#include "write/files/make_ups_csv.hpp"

namespace finals {
namespace {

class OfficeTable {
 public:
  explicit OfficeTable(const std::vector<std::string>& headings)
      : text_(csvRow(headings)), bare_(text_.size()) {}

  void add(std::vector<std::string> cells) {
    std::ranges::transform(cells, cells.begin(), textCell);
    text_ += csvRow(cells);
  }

  void saveAs(const char* name, NamedFiles& files) {
    if (text_.size() > bare_) files[name] = markedForExcel(std::move(text_));
  }

 private:
  std::string text_;
  std::size_t bare_;
};

std::string unlessZero(int number) { return number == 0 ? "" : std::to_string(number); }

std::string letterLine(const ExamDays& days, const DeskBlock& block, const Desk& desk) {
  std::string line = desk.hours.text();
  const char* separator = ": ";
  for (const Listing* course : days.coursesOf(desk, block.exam))
    line +=
        std::exchange(separator, " and ") + course->name + (course->title.empty() ? "" : " " + course->title);
  const std::string room = days.roomName(block.room);
  const std::string building = days.buildingOf(block.room);
  if (block.room)
    line += fmt::format(", {}{}, seat {}", room,
                        room.find(building) == std::string::npos ? " (" + building + ")" : "", desk.seat);
  if (block.unseated) line += ", room to be announced";
  if (desk.extraMinutes > 0) line += fmt::format(" (with {} minutes of extra time)", desk.extraMinutes);
  if (const std::string makeUp = days.makeUpText(desk, block.exam); !makeUp.empty())
    line += ". Proposed make-up: " + makeUp;
  return line;
}

void addStudentTables(const ExamDays& days, NamedFiles& files) {
  std::vector<std::vector<std::pair<const DeskBlock*, const Desk*>>> agendas(days.names.size());
  for (const DeskBlock& block : days.blocks) {
    for (const Desk& desk : block.desks) agendas[desk.student].emplace_back(&block, &desk);
  }
  OfficeTable rows({"student", "surname", "given_name", "email", "exam", "title", "date", "weekday", "start",
                    "end", "extra_minutes", "room", "building", "seat", "make_up"});
  OfficeTable letters({"student", "surname", "given_name", "email", "timetable"});
  for (std::size_t student = 0; student < agendas.size(); ++student) {
    const std::string& id = days.problem.enrollment->students[student].id;
    const StudentName& name = days.names[student];
    std::vector<std::string> lines;
    for (const auto& [block, desk] : agendas[student]) {
      const Hours& hours = desk->hours;
      for (const Listing* course : days.coursesOf(*desk, block->exam))
        rows.add({id, name.surname, name.given, name.email, course->name, course->title, hours.dateText(),
                  hours.weekdayText(), hours.startText(), hours.endText(), unlessZero(desk->extraMinutes),
                  days.roomName(block->room), days.buildingOf(block->room), unlessZero(desk->seat),
                  days.makeUpText(*desk, block->exam)});
      lines.push_back(letterLine(days, *block, *desk));
    }
    letters.add({id, name.surname, name.given, name.email, fmt::to_string(fmt::join(lines, "\n"))});
  }
  rows.saveAs("students.csv", files);
  letters.saveAs("letters.csv", files);
}

void addInstructorTable(const ExamDays& days, NamedFiles& files) {
  const Problem& problem = days.problem;
  // Those who sit apart need the paper and an answer to their questions too.
  std::map<ExamId, std::array<std::set<std::string>, 2>> rooms;
  for (const DeskBlock& block : days.blocks) {
    if (block.room) rooms[block.exam][block.apart ? 1 : 0].insert(days.roomName(block.room));
  }
  OfficeTable table(
      {"instructor", "exam", "title", "date", "weekday", "start", "end", "students", "rooms", "rooms_apart"});
  for (const Instructor& instructor : problem.enrollment->instructors) {
    std::vector<ExamId> exams = instructor.exams;
    std::ranges::stable_sort(exams, {}, [&](ExamId exam) { return days.timetable[exam]; });
    for (const ExamId exam : exams) {
      const SlotId slot = days.timetable[exam];
      for (const Listing& listing : problem.exam(exam).listings) {
        if (std::ranges::count(listing.instructors, instructor.name) == 0) continue;
        const Hours hours(problem.calendar, slot, listing.minutesIn(problem.calendar[slot]));
        table.add({instructor.name, listing.name, listing.title, hours.dateText(), hours.weekdayText(),
                   hours.startText(), hours.endText(), std::to_string(listing.size),
                   fmt::to_string(fmt::join(rooms[exam][0], "; ")),
                   fmt::to_string(fmt::join(rooms[exam][1], "; "))});
      }
    }
  }
  table.saveAs("instructors.csv", files);
}

void addSplitTable(const ExamDays& days, NamedFiles& files) {
  std::multimap<ExamId, const DeskBlock*> split;
  for (const DeskBlock& block : days.blocks) {
    if (!block.range.empty()) split.emplace(block.exam, &block);
  }
  OfficeTable table({"exam", "date", "start", "room", "range", "students", "from_student", "to_student",
                     "from_name", "to_name"});
  for (const auto& [exam, block] : split) {
    const Desk& first = block->desks.front();
    const Desk& last = block->desks.back();
    table.add({days.problem.exam(exam).name, block->hours.dateText(), block->hours.startText(),
               days.roomName(block->room), block->range, std::to_string(block->size), days.idOf(first),
               days.idOf(last), days.names[first.student].listed(), days.names[last.student].listed()});
  }
  table.saveAs("split-exams.csv", files);
}

void addDutyTables(const ExamDays& days, NamedFiles& files) {
  OfficeTable duties(
      {"date", "weekday", "start", "end", "room", "exams", "students", "needed", "invigilators", "unfilled"});
  std::multimap<int, const Post*> byPerson;
  for (const Post& post : days.posts) {
    std::set<std::string> exams;
    for (const DeskBlock& block : days.blocksOf(post)) exams.insert(days.problem.exam(block.exam).name);
    duties.add({post.hours.dateText(), post.hours.weekdayText(), post.hours.startText(), post.hours.endText(),
                days.roomName(post.room), fmt::to_string(fmt::join(exams, "; ")),
                std::to_string(post.students), std::to_string(post.needed), days.crewText(post),
                days.staff.empty() ? "" : std::to_string(post.unfilled())});
    for (const int person : post.staff) byPerson.emplace(person, &post);
  }
  duties.saveAs("duties.csv", files);
  OfficeTable rota({"invigilator", "date", "weekday", "start", "end", "room", "building"});
  for (const auto& [person, post] : byPerson) {
    rota.add({days.staff[person].name, post->hours.dateText(), post->hours.weekdayText(),
              post->hours.startText(), post->hours.endText(), days.roomName(post->room),
              days.buildingOf(post->room)});
  }
  rota.saveAs("invigilators.csv", files);
}

}  // namespace

void addOfficeTables(const ExamDays& days, NamedFiles& files) {
  addStudentTables(days, files);
  addInstructorTable(days, files);
  addSplitTable(days, files);
  addDutyTables(days, files);
  std::vector<MakeUp> makeUps;
  makeUps.reserve(days.makeUps.size());
  for (const auto& entry : days.makeUps) makeUps.push_back(entry.second);
  if (!makeUps.empty()) files["make-ups.csv"] = markedForExcel(makeUpsCsv(days.problem, makeUps));
}

}  // namespace finals
