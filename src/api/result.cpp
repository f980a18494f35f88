#include <fmt/format.h>

#include <algorithm>

#include "inner.hpp"
#include "methods/rooms/seating.hpp"
#include "model/parties.hpp"
#include "read/term/exam_finder.hpp"
#include "read/text/text.hpp"
#include "score/rooms/room_score.hpp"
#include "score/what_if.hpp"
#include "write/files/moves_csv.hpp"
#include "write/files/summary.hpp"
#include "write/result_files.hpp"
#include "write/rooms/rooms_csv.hpp"

namespace finals {
namespace {

ExamId examNamed(const ExamFinder& finder, const std::string& name, const char* asker) {
  if (const std::optional<int> listing = finder.find(name)) return finder.examOf(*listing);
  throw BadInputWithNotice(
      InputError("unknown_exam", {asker}, "there is no exam " + inQuotes(name), finder.suggestion(name)));
}

std::vector<std::string> roomNames(const Problem& problem, const Timetable& timetable, ExamId exam) {
  std::vector<std::string> names;
  if (!problem.housing) return names;
  for (const RoomId room : classRooms(*problem.housing, timetable, exam))
    names.push_back(problem.housing->rooms[room].name);
  return names;
}

/// Gives the exam rooms that are free in the slot, and adds what they cost and break to its outcome there.
std::vector<std::string> addRooms(const Problem& problem, Timetable timetable, ExamId exam, SlotId slot,
                                  SlotOutcome& outcome) {
  if (!problem.housing) return {};
  if (std::exchange(timetable[exam], slot) != slot) {
    const auto isOwn = [&](const Seating& seating) {
      return problem.housing->parties[seating.party].exam == exam;
    };
    std::erase_if(timetable.seatings, isOwn);
    for (const Seating& seating : seatTheRest(problem, timetable).seatings) {
      if (isOwn(seating)) timetable.seatings.push_back(seating);
    }
    std::ranges::sort(timetable.seatings);
  }
  std::vector<Violation> broken;
  outcome.evaluation.score += scoreRooms(problem, timetable, broken).cost;
  for (const Violation& violation : broken) {
    if (std::ranges::count(violation.exams, exam) > 0) outcome.hardFaults.push_back(violation.message);
  }
  return roomNames(problem, timetable, exam);
}

}  // namespace

Result::Result(Data data) : data_(std::make_shared<Data>(std::move(data))) {}

double Result::score() const { return toPoints(data_->result.evaluation.score); }

std::int64_t Result::conflicts() const { return data_->result.evaluation.events.conflict; }

std::vector<std::string> Result::violations() const {
  std::vector<std::string> sentences;
  for (const Violation& one : data_->result.evaluation.violations)
    sentences.push_back(one.rule + ": " + one.message);
  return sentences;
}

std::vector<Entry> Result::entries() const {
  const Problem& problem = data_->problem();
  std::vector<Entry> entries;
  for (const ExamId exam : problem.examIds()) {
    const SlotId slot = data_->timetable()[exam];
    for (const Listing& listing : problem.exam(exam).listings)
      entries.push_back(
          {listing.name, slot + 1, problem.calendar.dateText(slot), problem.calendar.startText(slot)});
  }
  return entries;
}

std::vector<RoomEntry> Result::seatings() const {
  const Problem& problem = data_->problem();
  std::vector<RoomEntry> entries;
  if (!problem.housing) return entries;
  for (const SeatingRow& row : seatingRows(problem, data_->timetable()))
    entries.push_back({problem.exam(row.exam).listings.front().name, row.slot + 1,
                       problem.housing->rooms[row.room].name, row.seats, row.apart});
  return entries;
}

std::vector<std::string> Result::rooms(const std::string& exam) const {
  return roomNames(data_->problem(), data_->timetable(), examNamed(data_->exams, exam, "Result::rooms"));
}

std::vector<Alternative> Result::whatIf(const std::string& name) const {
  const Problem& problem = data_->problem();
  const Timetable& timetable = data_->timetable();
  const ExamId exam = examNamed(data_->exams, name, "Result::whatIf");
  std::vector<SlotOutcome> outcomes = finals::whatIf(problem, timetable, exam);
  std::vector<Alternative> alternatives(outcomes.size());
  for (int slot = 0; slot < problem.calendar.size(); ++slot)
    alternatives[slot].rooms = addRooms(problem, timetable, exam, SlotId{slot}, outcomes[slot]);
  const Evaluation& present = outcomes[timetable[exam]].evaluation;
  for (int slot = 0; slot < problem.calendar.size(); ++slot) {
    const SlotOutcome& outcome = outcomes[slot];
    Alternative& alternative = alternatives[slot];
    alternative.slot = slot + 1;
    alternative.date = problem.calendar.dateText(SlotId{slot});
    alternative.start = problem.calendar.startText(SlotId{slot});
    alternative.scoreChange = toPoints(outcome.evaluation.score - present.score);
    alternative.conflictsChange = outcome.evaluation.events.conflict - present.events.conflict;
    alternative.violations = outcome.hardFaults;
    alternative.wishes = outcome.softFaults;
  }
  return alternatives;
}

std::vector<MovedExam> Result::moves() const {
  const Problem& problem = data_->problem();
  std::vector<MovedExam> moved;
  for (const Change& move : data_->result.moves) {
    for (const Listing& listing : problem.exam(move.exam).listings)
      moved.push_back(
          {listing.name, move.from == kNoSlot ? 0 : move.from + 1, move.to + 1, describeGain(move)});
  }
  return moved;
}

std::string Result::report() const {
  ResultFiles result(data_->problem(), data_->timetable(), data_->result.evaluation,
                     data_->result.solution.run);
  return result.files["report.html"];
}

std::string Result::summary() const {
  return jsonText(summaryJson(data_->problem(), data_->timetable(), data_->result.evaluation,
                              data_->result.solution.run));
}

void Result::write(const std::filesystem::path& folder) const {
  withPublicErrors([&] { data_->operation.write(data_->result, data_->operation.folderAt(folder)); });
}

}  // namespace finals
