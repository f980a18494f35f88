#include "publish/setbacks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "publish/office/changed_students.hpp"
#include "publish/warnings.hpp"
#include "score/evaluation.hpp"
#include "write/files/csv.hpp"

namespace finals {
namespace {

/// From the least to the most.
enum class OwnRoom { none, apart, alone };

struct Adjustment {
  int timePercent = 100;
  OwnRoom room = OwnRoom::none;
};

NLOHMANN_JSON_SERIALIZE_ENUM(OwnRoom,
                             {{OwnRoom::none, ""}, {OwnRoom::apart, "apart"}, {OwnRoom::alone, "alone"}})

/// By the student's id, as textCell gives it.
using Adjustments = std::map<std::string, Adjustment>;

struct Standing {
  Adjustments adjustments;
  std::int64_t conflicts = 0;
  std::int64_t overruns = 0;
};

/// It has every student who sits an exam.
Standing standingOf(const ExamDays& days) {
  const Problem& problem = days.problem;
  const std::vector<Student>& students = problem.enrollment->students;
  const Events events = evaluate(problem, days.timetable).events;
  Standing standing{{}, events.conflict, events.overrun};
  for (const Student& student : students) {
    if (!student.exams.empty()) standing.adjustments[textCell(student.id)].timePercent = student.timePercent;
  }
  if (!problem.housing) return standing;
  for (const Party& party : problem.housing->parties) {
    for (const int student : party.apart)
      standing.adjustments[textCell(students[student].id)].room =
          party.alone ? OwnRoom::alone : OwnRoom::apart;
  }
  return standing;
}

/// For a record without a standing. The tables show who had some extra time, who sat in a room that the
/// public was not told of, and who needed a make-up.
Standing standingInTables(const StoredPublication& earlier) {
  std::map<std::string, std::string> publicRooms;
  if (earlier.edition) {
    for (const EditionEntry& entry : earlier.edition->entries)
      publicRooms[textCell(entry.name)] = entry.where.rooms;
  }
  Standing standing;
  for (StoredRow& row : storedRows(earlier.office, "students.csv")) {
    Adjustment& adjustment = standing.adjustments[row["student"]];
    if (!row["extra_minutes"].empty()) adjustment.timePercent = Adjustment().timePercent + 1;
    const std::string& rooms = publicRooms[row["exam"]];
    if (!rooms.empty() && rooms.find(row["room"]) == std::string::npos) adjustment.room = OwnRoom::apart;
  }
  for (StoredRow& row : storedRows(earlier.office, "make-ups.csv")) {
    standing.conflicts += row["reason"] == "conflict" ? 1 : 0;
    standing.overruns += row["reason"] == "overlap" ? 1 : 0;
  }
  return standing;
}

/// Nothing where the publication does not tell.
std::optional<Standing> storedStanding(const StoredPublication& earlier) try {
  const Json record = earlier.office.record();
  if (!record.contains("standing")) {
    Standing standing = standingInTables(earlier);
    return standing.adjustments.empty() ? std::nullopt : std::optional(std::move(standing));
  }
  const Json& stored = record.at("standing");
  Standing standing{{}, stored.at("conflicts"), stored.at("overruns")};
  for (const Json& one : stored.at("adjustments"))
    standing.adjustments[one.at("student")] = {one.at("time_percent"), one.at("room")};
  return standing;
} catch (const Json::exception&) {
  throw earlier.office.damaged();
}

}  // namespace

Json standingJson(const ExamDays& days) {
  const Standing standing = standingOf(days);
  Json adjustments = Json::array();
  for (const auto& [student, one] : standing.adjustments) {
    if (one.timePercent != Adjustment().timePercent || one.room != OwnRoom::none)
      adjustments.push_back({{"student", student}, {"time_percent", one.timePercent}, {"room", one.room}});
  }
  return {{"conflicts", standing.conflicts}, {"overruns", standing.overruns}, {"adjustments", adjustments}};
}

void addSetbacks(std::vector<PublishWarning>& objections, const StoredPublication& earlier,
                 const ExamDays& days) {
  const std::optional<Standing> before = storedStanding(earlier);
  if (!before) return;
  const Standing now = standingOf(days);
  std::vector<std::string> lessTime;
  std::vector<std::string> lessRoom;
  for (const auto& [student, had] : before->adjustments) {
    const auto has = now.adjustments.find(student);
    if (has == now.adjustments.end()) continue;
    if (has->second.timePercent < had.timePercent)
      lessTime.push_back(
          fmt::format(R"(Student {} had more. See their "extra_time" in data.students.)", student));
    if (has->second.room < had.room && !days.posts.empty()) {
      lessRoom.push_back(fmt::format(R"(Student {} sat {}. See their "room" in data.students.)", student,
                                     Json(had.room).get<std::string>()));
    }
  }
  addWarning(objections, "The earlier extra time would be lost", lessTime);
  addWarning(objections, "The earlier rooms apart would be lost", lessRoom);
  const auto compare = [&](const char* what, std::int64_t was, std::int64_t is) {
    if (is <= was) return;
    objections.push_back(
        {fmt::format("{} would rise from {} to {}", what, was, is),
         {"Take back the change that caused this, or mend the schedule with finals repair."}});
  };
  compare("Conflicts, where a student has two exams at once,", before->conflicts, now.conflicts);
  compare("Overruns, where extra time runs into the next exam,", before->overruns, now.overruns);
}

}  // namespace finals
