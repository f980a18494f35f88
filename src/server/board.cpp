#include "server/board.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "read/times/schedule_file.hpp"
#include "server/rooms/board_rooms.hpp"

namespace finals {
namespace {

BoardEntry placeOf(const Calendar& calendar, SlotId slot, bool pinned) {
  const bool shared = std::ranges::count(calendar.slots, calendar[slot].clock(), &Slot::clock) > 1;
  return {calendar.dateText(slot), calendar[slot].day, calendar.startText(slot), pinned,
          shared ? calendar[slot].minutes : 0};
}

Layout layOutBy(const Problem& problem, const Board& board, bool byDate) {
  const auto key = [&](const BoardEntry& place) {
    return std::pair(byDate ? place.date : std::to_string(place.day), place.start);
  };
  std::map<std::pair<std::string, std::string>, std::vector<SlotId>> slots;
  for (const SlotId slot : problem.calendar.ids())
    slots[key(placeOf(problem.calendar, slot, false))].push_back(slot);
  Layout layout{Timetable(problem.examCount(), kNoSlot), std::vector<bool>(problem.examCount())};
  for (const ExamId exam : problem.examIds()) {
    for (const Listing& listing : problem.exam(exam).listings) {
      const auto place = board.find(listing.name);
      const auto slot = place == board.end() ? slots.end() : slots.find(key(place->second));
      if (slot == slots.end()) continue;
      layout.timetable[exam] =
          slotOfLength(problem.calendar, slot->second, place->second.minutes, problem.exam(exam).minutes);
      layout.pinned[exam] = place->second.pinned;
      break;
    }
  }
  return layout;
}

}  // namespace

Layout layOut(const Problem& problem, const Board& board) {
  const auto placed = [](const Layout& layout) {
    return std::ssize(layout.timetable) -
           std::count(layout.timetable.slots.begin(), layout.timetable.slots.end(), kNoSlot);
  };
  const Layout byDate = layOutBy(problem, board, true);
  const Layout byDay = layOutBy(problem, board, false);
  Layout layout = 2 * placed(byDate) >= placed(byDay) ? byDate : byDay;
  layOutRooms(problem, board, layout);
  return layout;
}

Board boardOf(const Problem& problem, const Layout& layout) {
  Board board;
  for (const ExamId exam : problem.examIds()) {
    BoardEntry place = placeOf(problem.calendar, layout.timetable[exam], layout.pinned[exam]);
    place.rooms = boardRoomsOf(problem, layout, exam);
    for (const Listing& listing : problem.exam(exam).listings) board[listing.name] = place;
  }
  return board;
}

Problem withPins(Problem problem, const Layout& layout) {
  for (std::size_t index = 0; index < layout.pinned.size(); ++index) {
    if (!layout.pinned[index]) continue;
    const auto exam = static_cast<ExamId>(index);
    problem.pins[exam] = layout.timetable[exam];
  }
  return withRoomPins(std::move(problem), layout);
}

}  // namespace finals
