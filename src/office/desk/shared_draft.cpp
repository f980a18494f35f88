#include "office/desk/shared_draft.hpp"

#include <fmt/core.h>

#include "model/parties.hpp"
#include "office/denied.hpp"
#include "score/what_if.hpp"
#include "server/rooms/room_answers.hpp"
#include "write/figures.hpp"

namespace finals::office {
namespace {

std::string endText(const Slot& slot) {
  return fmt::format("{:02}:{:02}", slot.end() / 60 % 24, slot.end() % 60);
}

std::vector<SlotOutlook> outlooksOf(const Snapshot& snapshot, ExamId exam) {
  const Problem& problem = snapshot.problem();
  std::vector<SlotOutcome> outcomes = whatIf(problem, snapshot.timetable(), exam);
  const std::vector<RoomOutcome> rooms = addRoomOutcomes(snapshot, exam, outcomes);
  const Evaluation& present = outcomes[snapshot.timetable()[exam]].evaluation;
  const std::vector<Figure> before = figuresOf(problem, present);
  std::vector<SlotOutlook> outlooks;
  for (const SlotOutcome& outcome : outcomes) {
    SlotOutlook outlook{.conflicts = outcome.absent,
                        .score = outcome.evaluation.score - present.score,
                        .hardFaults = outcome.hardFaults,
                        .noRoom = rooms[outlooks.size()].noRoom};
    for (const Hardship& hardship : outcome.hardships) {
      if (std::ranges::count(hardship.exams, exam) == 0) continue;
      if (hardship.event == "conflict") outlook.conflicts += hardship.students;
      if (hardship.event == "triple") outlook.triples += hardship.students;
      if (hardship.event == "back_to_back") outlook.backToBacks += hardship.students;
    }
    const std::vector<Figure> after = figuresOf(problem, outcome.evaluation);
    for (std::size_t index = 0; index < after.size(); ++index) {
      if (const std::int64_t change = after[index].count - before[index].count; change != 0)
        outlook.changes.push_back({{"label", after[index].label}, {"change", change}});
    }
    outlooks.push_back(std::move(outlook));
  }
  return outlooks;
}

/// The faults' own words may count students, so only their kind is told.
const char* verdictOn(const SlotOutlook& outlook, const Slot& slot) {
  if (slot.excluded) return "closed";
  if (outlook.conflicts > 0) return "conflict";
  if (outlook.noRoom) return "no room";
  if (!outlook.hardFaults.empty()) return "rule";
  return outlook.score > 0 ? "worse" : "fine";
}

std::string newRevision() {
  static std::atomic<std::int64_t> last = std::chrono::system_clock::now().time_since_epoch().count();
  return std::to_string(++last);
}

}  // namespace

std::string roughly(std::int64_t students) {
  if (students == 0) return "none";
  return students < kFewestShown ? fmt::format("fewer than {}", kFewestShown) : std::to_string(students);
}

std::string slotPhrase(const Calendar& calendar, SlotId slot) {
  const bool sharesStart = std::ranges::count(calendar.slots, calendar[slot].clock(), &Slot::clock) > 1;
  return fmt::format("{} {}{}", calendar.dateText(slot), calendar.startText(slot),
                     sharesStart ? "-" + endText(calendar[slot]) : "");
}

SharedDraft::SharedDraft(std::shared_ptr<const Snapshot> given, const SharedDraft* earlier)
    : snapshot(std::move(given)), revision(newRevision()) {
  if (!snapshot->reading) return;
  const std::shared_ptr<const Enrollment>& enrollment = snapshot->problem().enrollment;
  if (earlier != nullptr) catalogue_ = earlier->catalogue_;
  if (!catalogue_ || catalogue_->enrollment != enrollment)
    catalogue_ = std::make_shared<Catalogue>(enrollment);
  slots_ = jsonText(slotList(), -1);
}

std::optional<ExamId> SharedDraft::findExam(const std::string& name) const {
  return catalogue_ ? catalogue_->find(name) : std::nullopt;
}

std::string SharedDraft::coursesText(const std::vector<ExamId>& exams, bool placed) const {
  const Problem& problem = snapshot->problem();
  const Timetable& timetable = snapshot->layout.timetable;
  std::vector<std::string> roomNames;
  if (placed && problem.housing) {
    for (const Room& room : problem.housing->rooms) roomNames.push_back(jsonText(room.name, -1));
  }
  std::string text;
  for (const ExamId exam : exams) {
    std::string rooms;
    // The rooms of those who sit apart would tell of single students.
    if (!roomNames.empty()) {
      for (const RoomId room : classRooms(*problem.housing, timetable, exam))
        rooms.append(rooms.empty() ? "" : ",").append(roomNames[room]);
    }
    const std::string slot = placed ? std::to_string(timetable[exam]) : "null";
    for (const std::string& opening : catalogue_->openingsOf(exam))
      text += fmt::format(R"({}{},"slot":{},"rooms":[{}]}})", text.empty() ? "" : ",", opening, slot, rooms);
  }
  return text;
}

Json SharedDraft::slotList() const {
  const Calendar& calendar = snapshot->problem().calendar;
  Json slots = Json::array();
  for (const SlotId slot : calendar.ids()) {
    slots.push_back({{"name", slotPhrase(calendar, slot)},
                     {"date", calendar.dateText(slot)},
                     {"weekday", calendar.weekdayText(slot)},
                     {"start", calendar.startText(slot)},
                     {"end", endText(calendar[slot])},
                     {"closed", calendar[slot].excluded}});
  }
  return slots;
}

std::string SharedDraft::textFor(const Member& member, bool times) {
  if (!catalogue_) return R"({"slots":[],"own":[],"courses":[]})";
  const Catalogue::Owned& own = catalogue_->ownedBy(member);
  if (times) {
    std::call_once(listed_, [&] {
      std::vector<ExamId> all;
      for (const ExamId exam : snapshot->problem().examIds()) all.push_back(exam);
      allCourses_ = coursesText(all, hasSchedule());
    });
  }
  return fmt::format(R"({{"slots":{},"own":{},"courses":[{}]}})", slots_, own.names,
                     times ? allCourses_ : coursesText(own.exams, false));
}

const std::vector<SlotOutlook>& SharedDraft::outlooks(ExamId exam) {
  std::unique_lock lock(mutex_);
  auto& kept = outlooks_[exam];
  if (!kept.valid()) kept = std::async(std::launch::deferred, outlooksOf, std::cref(*snapshot), exam);
  const auto shared = kept;
  lock.unlock();
  return shared.get();
}

Json SharedDraft::canItMove(ExamId exam) {
  if (!hasSchedule()) throw Denied(409, "There is no schedule yet.");
  // Its answers would be the timetable of a student whom the department can name.
  if (snapshot->problem().exam(exam).size < kFewestShown) {
    throw Denied(422,
                 "This exam has so few students that the answer would tell of their other exams. Send a "
                 "request, and the office will look.");
  }
  Json slots = Json::array();
  const Calendar& calendar = snapshot->problem().calendar;
  for (const SlotOutlook& outlook : outlooks(exam)) {
    slots.push_back({{"verdict", verdictOn(outlook, calendar.slots[slots.size()])},
                     {"conflicts", roughly(outlook.conflicts)},
                     {"triples", roughly(outlook.triples)},
                     {"backToBacks", roughly(outlook.backToBacks)}});
  }
  return {{"slots", std::move(slots)}};
}

}  // namespace finals::office
