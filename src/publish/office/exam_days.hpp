#pragma once

#include <span>

#include "publish/office/rota.hpp"
#include "publish/office/seat_plan.hpp"
#include "publish/publish.hpp"
#include "score/make_ups.hpp"
#include "write/json.hpp"

namespace finals {

/// Who is where during the exams: all that the office's tables and lists are made from.
struct ExamDays {
  const Problem& problem;
  const Timetable& timetable;
  const std::vector<Invigilator>& staff;
  /// By student.
  std::vector<StudentName> names;
  std::vector<DeskBlock> blocks;
  /// By slot and room.
  std::vector<Post> posts;
  std::map<std::pair<int, ExamId>, MakeUp> makeUps;

  const std::string& idOf(const Desk& desk) const { return problem.enrollment->students[desk.student].id; }
  std::string roomName(std::optional<RoomId> room) const {
    return room ? problem.housing->rooms[*room].name : "";
  }
  std::string addressOf(std::optional<RoomId> room) const {
    return room ? problem.housing->rooms[*room].address() : "";
  }
  std::string buildingOf(std::optional<RoomId> room) const {
    return room ? problem.housing->rooms[*room].building : "";
  }
  std::vector<const Listing*> coursesOf(const Desk& desk, ExamId exam) const {
    return problem.enrollment->listingsOf(problem.enrollment->students[desk.student], exam);
  }
  /// When the student's make-up is proposed for. Empty for one who has none.
  std::string makeUpText(const Desk& desk, ExamId exam) const;
  /// The invigilators, between semicolons.
  std::string crewText(const Post& post) const;
  /// The blocks of one room in one slot.
  std::span<const DeskBlock> blocksOf(const Post& post) const;
};

/// Adds to the publication's notes and warnings. `earlierDuties` is as dutiesJson gave it, or null.
ExamDays planExamDays(const Reading& reading, const Timetable& timetable, const Json& earlierDuties,
                      Publication& publication);
/// Fills the posts, which planExamDays leaves without staff.
void giveOutDuties(ExamDays& days, double seconds, Publication& publication);

/// The invigilators' names by date, start and room.
Json dutiesJson(const ExamDays& days);

}  // namespace finals
