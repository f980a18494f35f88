#pragma once

#include <map>
#include <set>

#include "model/problem.hpp"

namespace finals {

struct BoardSeat {
  std::string room;
  int seats = 0;
  /// 0 for the class. The exam's other parties count from 1.
  std::size_t apart = 0;

  auto operator<=>(const BoardSeat&) const = default;
};

struct BoardRooms {
  std::vector<BoardSeat> seats;
  /// Of the class.
  bool pinned = false;

  auto operator<=>(const BoardRooms&) const = default;
};

/// Where an exam stands, in terms that outlast changes to the calendar.
struct BoardEntry {
  /// As Calendar::dateText and Slot::day give them.
  std::string date;
  int day = 0;
  std::string start;
  bool pinned = false;
  /// The slot's length, where another slot starts with it. Otherwise 0.
  int minutes = 0;
  BoardRooms rooms;

  auto operator<=>(const BoardEntry&) const = default;
};

/// A schedule that is being worked on, by the exams' published names.
using Board = std::map<std::string, BoardEntry>;

/// A board laid over one problem.
struct Layout {
  /// kNoSlot for an exam that is new, or whose slot is gone.
  Timetable timetable;
  std::vector<bool> pinned;
  std::set<ExamId> roomsPinned;
};

/// Goes by dates. Where most exams find no slot that way, the whole period has moved, and it goes by days.
Layout layOut(const Problem& problem, const Board& board);
Board boardOf(const Problem& problem, const Layout& layout);

Problem withPins(Problem problem, const Layout& layout);

}  // namespace finals
