#include "server/board.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "read/schedule/schedule_file.hpp"
#include "server/rooms/board_rooms.hpp"

namespace finals {
namespace {

BoardPlace placeOf(const Calendar& calendar, SlotId slot, bool pinned) {
  const bool shared = std::ranges::count(calendar.slots, calendar[slot].clock(), &Slot::clock) > 1;
  return {calendar.dateText(slot), calendar[slot].day, calendar.startText(slot), pinned,
          shared ? calendar[slot].minutes : 0};
}

/// A layout without rooms, and by exam the place that it came from.
using Placing = std::pair<FittedBoard, std::vector<const BoardPlace*>>;

Placing layOutBy(const Problem& problem, const Board& board, bool byDate) {
  const auto key = [&](const BoardPlace& place) {
    return std::pair(byDate ? place.date : std::to_string(place.day), place.start);
  };
  std::map<std::pair<std::string, std::string>, std::vector<SlotId>> slots;
  for (const SlotId slot : problem.calendar.ids())
    slots[key(placeOf(problem.calendar, slot, false))].push_back(slot);
  FittedBoard layout{Timetable(problem.examCount(), kNoSlot), std::vector<bool>(problem.examCount())};
  std::vector<const BoardPlace*> places(problem.examCount());
  for (const ExamId exam : problem.examIds()) {
    for (const Listing& listing : problem.exam(exam).listings) {
      const auto found = board.find(listing.name);
      if (found == board.end()) continue;
      const std::optional<BoardPlace>& pin = found->second.waitingPin;
      const BoardPlace& place = pin && slots.contains(key(*pin)) ? *pin : found->second.place;
      const auto slot = slots.find(key(place));
      if (slot == slots.end()) {
        if (place.rooms.pinned) places[exam] = &place;
        continue;
      }
      layout.timetable[exam] =
          slotOfLength(problem.calendar, slot->second, place.minutes, problem.exam(exam).minutes);
      layout.pinned[exam] = place.pinned;
      places[exam] = &place;
      break;
    }
  }
  return {layout, places};
}

}  // namespace

FittedBoard fitBoard(const Problem& problem, const Board& board,
                     const std::function<void(Timetable&)>& complete) {
  const Placing byDate = layOutBy(problem, board, true);
  const Placing byDay = layOutBy(problem, board, false);
  auto [layout, places] =
      2 * byDate.first.timetable.placed() >= byDay.first.timetable.placed() ? byDate : byDay;
  if (layout.timetable.placed() == 0) return {};
  if (layout.timetable.placed() < problem.examCount()) complete(layout.timetable);
  layOutRooms(problem, places, layout);
  return layout;
}

std::optional<BoardPlace> waitingPinOf(const Problem& problem, const FittedBoard& layout, const Board& board,
                                       ExamId exam) {
  if (layout.pinned[exam]) return {};
  for (const Listing& listing : problem.exam(exam).listings) {
    const auto found = board.find(listing.name);
    if (found != board.end())
      return found->second.place.pinned ? found->second.place : found->second.waitingPin;
  }
  return {};
}

Board boardOf(const Problem& problem, const FittedBoard& layout, const Board& earlier,
              const std::set<ExamId>& named) {
  Board board;
  for (const ExamId exam : problem.examIds()) {
    BoardEntry entry{placeOf(problem.calendar, layout.timetable[exam], layout.pinned[exam])};
    entry.place.rooms = boardRoomsOf(problem, layout, exam);
    const auto before = earlier.find(problem.exam(exam).listings.front().name);
    if (!problem.housing && before != earlier.end() && before->second.place.rooms.pinned)
      entry.place.rooms = before->second.place.rooms;
    if (!named.contains(exam)) entry.waitingPin = waitingPinOf(problem, layout, earlier, exam);
    for (const Listing& listing : problem.exam(exam).listings) board[listing.name] = entry;
  }
  for (const auto& [name, entry] : earlier) {
    if (entry.place.pinned || entry.place.rooms.pinned || entry.waitingPin) board.try_emplace(name, entry);
  }
  return board;
}

Problem withPins(Problem problem, const FittedBoard& layout) {
  for (std::size_t index = 0; index < layout.pinned.size(); ++index) {
    if (!layout.pinned[index]) continue;
    const auto exam = static_cast<ExamId>(index);
    problem.pins[exam] = layout.timetable[exam];
  }
  return withRoomPins(std::move(problem), layout);
}

}  // namespace finals
