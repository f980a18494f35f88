#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "model/seating_groups.hpp"
#include "read/formats/itc/itc.hpp"
#include "read/formats/itc/lines.hpp"
#include "read/formats/toronto.hpp"
#include "read/text/text.hpp"

namespace finals::itc {

namespace {

class Format : public ForeignFormat {
 public:
  Format(Problem problem, const Weightings& weightings)
      : problem_(std::move(problem)),
        weightings_(weightings),
        large_(largestExams(*problem_.enrollment, weightings.largest)) {}

  std::vector<Criterion> criteria(const Timetable& timetable) const override {
    const Calendar& calendar = problem_.calendar;
    Criterion inARow{"two_in_a_row", "Two in a row", 0, 1.0 * weightings_.twoInARow};
    Criterion inADay{"two_in_a_day", "Two in a day", 0, 1.0 * weightings_.twoInADay};
    Criterion spread{"period_spread", "Pairs close together", 0, 1};
    for (const auto& [first, second, students] : problem_.enrollment->pairs) {
      const int gap = std::abs(timetable[first] - timetable[second]);
      if (gap == 0) continue;
      if (calendar[timetable[first]].day == calendar[timetable[second]].day)
        (gap == 1 ? inARow : inADay).value += students;
      if (gap <= weightings_.spread) spread.value += students;
    }
    Criterion mixed{"mixed_durations", "Further lengths in a room", 0, 1.0 * weightings_.mixedDurations};
    Criterion late{"front_load", "Large exams that are late", 0, 1.0 * weightings_.frontLoad};
    Criterion rooms{"room_penalty", "Penalties of rooms", 0, 1};
    Criterion periods{"period_penalty", "Penalties of periods", 0, 1};
    std::map<std::pair<SlotId, RoomId>, std::set<int>> lengths;
    for (const ExamId exam : problem_.examIds()) {
      const SlotId slot = timetable[exam];
      const RoomId room = roomOf(timetable, exam);
      std::set<int>& inRoom = lengths[{slot, room}];
      mixed.value += inRoom.insert(problem_.exam(exam).minutes).second && inRoom.size() > 1 ? 1 : 0;
      late.value += large_[exam] && slot >= calendar.size() - weightings_.lastPeriods ? 1 : 0;
      rooms.value += toPoints(roomProblem().rooms[room].cost);
      periods.value += toPoints(calendar[slot].examCost);
    }
    return {inARow, inADay, spread, mixed, late, rooms, periods};
  }

  Cost lowestTotal() const override { return 0; }
  std::string solutionName() const override { return "solution.sln"; }

  std::string solutionText(const Timetable& timetable) const override {
    std::string text;
    for (const ExamId exam : problem_.examIds())
      text += fmt::format("{}, {}\n", int{timetable[exam]}, int{roomOf(timetable, exam)});
    return text;
  }

  bool isSolution(const std::filesystem::path& file) const override {
    return hasExtension(file, ".sln") || hasExtension(file, ".sol");
  }

  Timetable readSolution(const std::filesystem::path& file, bool whole) const override {
    const std::vector<Line> lines = readLines(file);
    if (std::ssize(lines) != problem_.examCount()) {
      throw InputError("bad_solution", {file},
                       fmt::format("it has {} for {}", counted(lines.size(), "line"),
                                   counted(problem_.examCount(), "exam")),
                       "Give a line for each exam, or check that the solution is of this instance");
    }
    Timetable timetable(lines.size(), kNoSlot);
    for (const ExamId exam : problem_.examIds()) {
      const Line& line = lines[exam];
      line.requireFields(2, "period, room");
      if (line.fields[0] == "-1") {
        if (!whole) continue;
        throw InputError("missing_exam", line.origin, "this exam has no period",
                         "Give it one, or let finals repair place it");
      }
      timetable[exam] = SlotId{line.number(0, problem_.calendar.size() - 1, "a period's number")};
      const RoomId room{line.number(1, static_cast<int>(roomProblem().rooms.size()) - 1, "a room's number")};
      timetable.seatings.push_back(
          {static_cast<SeatingGroupId>(exam), room, roomProblem().seatingGroups[exam].size});
    }
    return timetable;
  }

 private:
  const RoomProblem& roomProblem() const { return *problem_.roomProblem; }

  /// The format cannot leave an exam without a room, so such a one overfills the largest.
  RoomId roomOf(const Timetable& timetable, ExamId exam) const {
    const std::span<const Seating> own = seatingsOf(timetable, static_cast<SeatingGroupId>(exam));
    if (!own.empty()) return own.front().room;
    return RoomId{static_cast<int>(std::ranges::max_element(roomProblem().rooms, {}, &Room::seats) -
                                   roomProblem().rooms.begin())};
  }

  Problem problem_;
  Weightings weightings_;
  std::vector<bool> large_;
};

}  // namespace

std::shared_ptr<const ForeignFormat> formatOf(const Problem& problem, const Weightings& weightings) {
  return std::make_shared<Format>(problem, weightings);
}

}  // namespace finals::itc
