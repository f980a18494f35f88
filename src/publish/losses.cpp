#include "publish/losses.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "publish/office/changed_students.hpp"
#include "publish/setbacks.hpp"
#include "publish/warnings.hpp"
#include "read/text/text.hpp"
#include "write/files/csv.hpp"

namespace finals {
namespace {

/// How many of some earlier records the new publication lacks.
struct LossCount {
  int all = 0;
  int lost = 0;

  void add(bool isKept) {
    ++all;
    lost += isKept ? 0 : 1;
  }
  bool isMost() const { return 2 * lost > all; }
  /// More than add and drop explains: over a tenth, unless that is only a handful.
  bool isMany() const {
    constexpr int kHandful = 5;
    return isMost() || (10 * lost > all && lost > kHandful);
  }
};

/// What becomes of the rows of the earlier students.csv.
struct StudentLosses {
  LossCount students;
  LossCount rows;
  LossCount seats;
  LossCount names;
  LossCount addresses;
};

StudentLosses studentLosses(const PublishedFolder& office, const ExamDays& days) {
  std::map<std::string, std::map<std::string, const Desk*>> desksByCourse;
  for (const DeskBlock& block : days.blocks) {
    for (const Desk& desk : block.desks) {
      for (const Listing* course : days.coursesOf(desk, block.exam))
        desksByCourse[textCell(course->name)][textCell(days.idOf(desk))] = &desk;
    }
  }
  std::set<std::string> enrolled;
  for (const auto& [course, desks] : desksByCourse) {
    for (const auto& [student, desk] : desks) enrolled.insert(student);
  }
  StudentLosses losses;
  std::set<std::string> seen;
  for (StoredRow& row : storedRows(office, "students.csv")) {
    const std::string& student = row["student"];
    if (seen.insert(student).second) losses.students.add(enrolled.contains(student));
    const auto& desks = desksByCourse[row["exam"]];
    const auto found = desks.find(student);
    losses.rows.add(found != desks.end());
    if (found == desks.end()) continue;
    const Desk& desk = *found->second;
    if (!row["seat"].empty()) losses.seats.add(desk.seat > 0);
    if (!row["surname"].empty()) losses.names.add(!days.names[desk.student].surname.empty());
    if (!row["email"].empty()) losses.addresses.add(!days.names[desk.student].email.empty());
  }
  return losses;
}

LossCount invigilatorLosses(const PublishedFolder& office, const ExamDays& days) {
  Json record = office.record();
  std::set<std::string> earlier;
  for (const Json& crew : record["duties"]) {
    for (const Json& name : crew) {
      if (name.is_string()) earlier.insert(name.get<std::string>());
    }
  }
  std::set<std::string> staff;
  for (const Invigilator& person : days.staff) staff.insert(person.name);
  LossCount losses;
  for (const std::string& name : earlier) losses.add(staff.contains(name));
  return losses;
}

std::vector<PublishWarning> cancellations(const StoredPublication& earlier, const Edition& edition,
                                          const StudentLosses& losses) {
  const std::string remedy = "See that this is the right term, and that its enrolments are complete.";
  std::vector<PublishWarning> found;
  if (earlier.edition && cancelsMostOf(*earlier.edition, edition))
    found.push_back({"Most of the earlier publication's exams would be cancelled", {remedy}});
  for (const auto& [count, what] : {std::pair{losses.students, "students"}, {losses.rows, "enrolments"}}) {
    if (count.isMany())
      found.push_back(
          {fmt::format("{} of {} earlier {} would be cancelled", count.lost, count.all, what), {remedy}});
  }
  return found;
}

}  // namespace

std::vector<PublishWarning> harmAgainst(const StoredPublication& earlier, const Edition& edition,
                                        const ExamDays& days) {
  std::vector<PublishWarning> harm = cancellations(earlier, edition, studentLosses(earlier.office, days));
  addSetbacks(harm, earlier, days);
  return harm;
}

std::vector<PublishWarning> lossesAgainst(const StoredPublication& earlier, const Edition& edition,
                                          const ExamDays& days) {
  const StudentLosses students = studentLosses(earlier.office, days);
  std::vector<PublishWarning> losses = cancellations(earlier, edition, students);
  const auto add = [&](bool isLost, const char* what, const char* remedy) {
    if (isLost) losses.push_back({fmt::format("The earlier {} would be lost", what), {remedy}});
  };
  const std::vector<std::string> files = earlier.office.ownNames();
  const auto had = [&](const char* name) { return std::ranges::count(files, name) > 0; };
  const bool hadRooms = earlier.edition && std::ranges::any_of(earlier.edition->entries, [](const auto& one) {
                          return !one.isCancelled() && !one.where.rooms.empty();
                        });
  const Enrollment& enrollment = *days.problem.enrollment;
  add(had("students.csv") && !enrollment.hasStudents(), "students' timetables",
      "Publish from the enrolments, and not from counts.");
  add(students.seats.isMost() || ((hadRooms || had("duties.csv")) && days.posts.empty()), "rooms and seats",
      "Name the list of rooms in data.rooms, and publish a schedule that has rooms.");
  add(!days.posts.empty() && invigilatorLosses(earlier.office, days).isMost(), "invigilators' duties",
      "Name the same table of staff in data.staff as before.");
  addSetbacks(losses, earlier, days);
  add(students.names.isMost() || students.addresses.isMost(), "students' names or addresses",
      "Use an export that has those columns.");
  add(had("instructors.csv") && enrollment.instructors.empty(), "instructors' lists",
      "Name the file that gives each exam's instructor.");
  add(earlier.edition && edition.isDated() && !earlier.edition->timeZone.empty() && edition.timeZone.empty(),
      "time zone", "Set calendar.time_zone as it was.");
  std::vector<std::string> edited;
  for (const PublishedFolder* folder : {&earlier.everyone, &earlier.office}) {
    for (const std::string& name : folder->editedNames()) {
      edited.push_back(fmt::format("{}/{} was edited. Make that change in the term's data instead.",
                                   folder->path().filename().string(), name));
    }
  }
  addWarning(losses, "Edits of the published files would be lost", edited);
  return losses;
}

}  // namespace finals
