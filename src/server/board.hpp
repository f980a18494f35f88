#pragma once

#include <functional>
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
struct BoardPlace {
  /// As Calendar::dateText and Slot::day give them.
  std::string date;
  int day = 0;
  std::string start;
  bool pinned = false;
  /// The slot's length, where another slot starts with it. Otherwise 0.
  int minutes = 0;
  BoardRooms rooms;

  auto operator<=>(const BoardPlace&) const = default;
};

struct BoardEntry {
  BoardPlace place;
  /// A pin on a slot that the calendar lacks. It holds again when the slot is back.
  std::optional<BoardPlace> waitingPin;

  bool operator==(const BoardEntry&) const = default;
};

/// A schedule that is being worked on, by the exams' published names.
using Board = std::map<std::string, BoardEntry>;

/// A board laid over one problem.
struct FittedBoard {
  Timetable timetable;
  std::vector<bool> pinned;
  std::set<ExamId> roomsPinned;
};

/// Goes by dates. Where most exams find no slot that way, the whole period has moved, and it goes by days.
/// `complete` gives slots to the exams that find none, unless that is all of them: then the layout is empty.
FittedBoard fitBoard(const Problem& problem, const Board& board,
                     const std::function<void(Timetable&)>& complete);
/// Keeps those pins of `earlier` that the layout cannot show, since their slots, exams or rooms are not in
/// the problem. The `named` exams have been given a new pin, or none.
Board boardOf(const Problem& problem, const FittedBoard& layout, const Board& earlier = {},
              const std::set<ExamId>& named = {});
/// The exam's pin, if its slot is not in the calendar.
std::optional<BoardPlace> waitingPinOf(const Problem& problem, const FittedBoard& layout, const Board& board,
                                       ExamId exam);

Problem withPins(Problem problem, const FittedBoard& layout);

}  // namespace finals
