#include "publish/office/exam_days.hpp"

#include <fmt/format.h>

#include "model/basics/sorted.hpp"
#include "publish/warnings.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

std::vector<Post> postsOf(const std::vector<DeskBlock>& blocks, const Publishing& publishing) {
  std::vector<Post> posts;
  for (const DeskBlock& block : blocks) {
    if (!block.room) continue;
    if (posts.empty() || posts.back().slot != block.slot || posts.back().room != *block.room)
      posts.push_back({block.slot, *block.room, block.hours});
    Post& post = posts.back();
    post.hours = std::max(post.hours, block.hours);
    post.students += block.size;
    post.needed = std::max(publishing.atLeast, (post.students + publishing.oneFor - 1) / publishing.oneFor);
  }
  return posts;
}

std::string keyOf(const ExamDays& days, const Post& post) {
  return fmt::format("{} {} {}", post.hours.dateText(), post.hours.startText(), days.roomName(post.room));
}

void recallDuties(const Json& earlier, ExamDays& days) {
  std::map<std::string, int> people;
  for (int person = 0; person < std::ssize(days.staff); ++person) people[days.staff[person].name] = person;
  for (Post& post : days.posts) {
    const auto crew = earlier.find(keyOf(days, post));
    for (const Json& name : crew == earlier.end() ? Json() : *crew) {
      if (name.is_string() && people.contains(name)) post.earlier.push_back(people[name]);
    }
  }
}

void describeDuties(const ExamDays& days, RotaQuality quality, Publication& publication) {
  int needed = 0;
  int unfilled = 0;
  std::map<SlotId, int> bySlot;
  std::vector<int> loads(days.staff.size());
  std::vector<std::string> lacking;
  std::vector<std::string> unwatched;
  for (const Post& post : days.posts) {
    needed += post.needed;
    bySlot[post.slot] += post.needed;
    unfilled += post.unfilled();
    for (const int person : post.staff) ++loads[person];
    if (post.unfilled() > 0) {
      (post.staff.empty() ? unwatched : lacking)
          .push_back(fmt::format("{}, {}: {} of {} missing.", post.hours.text(), days.roomName(post.room),
                                 post.unfilled(), post.needed));
    }
  }
  const int peak = std::ranges::max_element(bySlot, {}, [](const auto& slot) { return slot.second; })->second;
  Notes& notes = publication.notes;
  if (days.staff.empty()) {
    notes.note(
        "duties", {},
        fmt::format("invigilators: {} duties, and up to {} in one slot. To give them out, name a table "
                    "of staff in data.staff",
                    needed, peak));
    return;
  }
  const auto [least, most] = std::ranges::minmax(loads);
  notes.note("duties", {},
             fmt::format("invigilators: {} of {} duties are filled, up to {} in one slot. Each person has {}",
                         needed - unfilled, needed, peak,
                         least == most ? std::to_string(most) : fmt::format("{} to {}", least, most)));
  int kept = 0;
  int earlier = 0;
  for (const Post& post : days.posts) {
    earlier += static_cast<int>(post.earlier.size());
    for (const int person : post.earlier) kept += static_cast<int>(std::ranges::count(post.staff, person));
  }
  if (earlier > 0)
    notes.note("duties_kept", {}, fmt::format("{} of these duties are as in the earlier publication", kept));
  if (quality != RotaQuality::best) {
    notes.note(
        "rota_unfinished", {},
        fmt::format("{}, so there may be a fuller or more even rota",
                    quality == RotaQuality::outOfTime ? "HiGHS did not finish in time" : "HiGHS is missing"));
  }
  lacking.insert(lacking.begin(), unwatched.begin(), unwatched.end());
  addWarning(
      publication.warnings,
      fmt::format("{} of {} duties could not be filled. office/duties.csv lists them", unfilled, needed),
      lacking);
}

/// What the scorer does not see, and would come to light only on the day.
void describeSeats(const ExamDays& days, Publication& publication) {
  std::vector<std::string> overlaps;
  std::map<RoomId, const Post*> latest;
  const auto endOf = [](const Post* post) {
    return post->hours.begins() + std::chrono::minutes(post->hours.minutes);
  };
  for (const Post& post : days.posts) {
    const Post*& before = latest[post.room];
    if (before != nullptr && endOf(before) > post.hours.begins()) {
      overlaps.push_back(fmt::format("{}, {}: the next exam there starts at {}.", before->hours.text(),
                                     days.roomName(post.room), post.hours.startText()));
    }
    if (before == nullptr || endOf(&post) > endOf(before)) before = &post;
  }
  addWarning(publication.warnings,
             "Rooms are still in use when their next exam starts, so a seat may be given twice", overlaps);
  std::vector<std::string> doubles;
  std::vector<std::string> roomless;
  for (const DeskBlock& block : days.blocks) {
    const std::string& exam = days.problem.exam(block.exam).name;
    if (days.problem.housing && !block.room && !block.unseated) roomless.push_back(exam);
    for (const Desk& desk : block.desks) {
      if (days.coursesOf(desk, block.exam).size() > 1) doubles.push_back(exam);
    }
  }
  if (!doubles.empty()) {
    publication.notes.note(
        "one_seat", {},
        fmt::format("in {}, a student takes several courses of one sitting, and has one seat for them: {}",
                    counted(doubles.size(), "case"), listInQuotes(doubles)));
  }
  if (!roomless.empty())
    publication.notes.note(
        "no_room_needed", {},
        fmt::format("these need no room, and have no seats or duties: {}", listInQuotes(roomless)));
}

}  // namespace

std::string ExamDays::makeUpText(const Desk& desk, ExamId exam) const {
  const auto found = makeUps.find({desk.student, exam});
  if (found == makeUps.end()) return "";
  const SlotId slot = found->second.slot;
  return slot == kNoSlot ? "to be arranged" : Hours(problem.calendar, slot, desk.hours.minutes).text();
}

std::string ExamDays::crewText(const Post& post) const {
  std::string text;
  for (const int person : post.staff) text += (text.empty() ? "" : "; ") + staff[person].name;
  return text;
}

std::span<const DeskBlock> ExamDays::blocksOf(const Post& post) const {
  return runOf(std::span(blocks), std::tuple(post.slot, false, std::optional(post.room)),
               [](const DeskBlock& one) { return std::tuple(one.slot, !one.room, one.room); });
}

ExamDays planExamDays(const Reading& reading, const Timetable& timetable, const Json& earlierDuties,
                      Publication& publication) {
  const Problem& problem = reading.problem;
  const Publishing& publishing = reading.publishing;
  ExamDays days{problem, timetable, publishing.staff,
                readStudentNames(publishing, *problem.enrollment, publication.notes)};
  days.blocks = planSeats(problem, timetable, days.names, publishing.bySurname);
  days.posts = postsOf(days.blocks, publishing);
  recallDuties(earlierDuties, days);
  describeSeats(days, publication);
  for (MakeUp& makeUp : planMakeUps(problem, timetable))
    days.makeUps[{makeUp.student, makeUp.exam}] = std::move(makeUp);
  if (!problem.enrollment->hasStudents())
    publication.notes.note("not_written", {},
                           "there are no students' timetables or lists, since the data has only counts");
  if (days.posts.empty())
    publication.notes.note("not_written", {},
                           "there are no seats, door notices or duties, since no exam has a room");
  return days;
}

void giveOutDuties(ExamDays& days, double seconds, Publication& publication) {
  if (days.posts.empty()) return;
  describeDuties(days, fillPosts(days.posts, days.staff, days.problem.calendar, Budget::ofSeconds(seconds)),
                 publication);
}

Json dutiesJson(const ExamDays& days) {
  Json duties = Json::object();
  for (const Post& post : days.posts) {
    for (const int person : post.staff) duties[keyOf(days, post)].push_back(days.staff[person].name);
  }
  return duties;
}

}  // namespace finals
