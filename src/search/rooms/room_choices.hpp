#pragma once

#include <map>
#include <memory>
#include <string_view>
#include <tuple>
#include <vector>

#include "model/basics/bits.hpp"
#include "model/rooms.hpp"

namespace finals {

/// The rooms that a seating group may use.
struct UsableRooms {
  std::vector<RoomId> largestFirst;
  /// A bit for each room of the term.
  std::vector<Word> allowed;
};

/// A room that could hold all of a seating group.
struct RoomChoice {
  /// Of the seating group in this room alone, in the slot where that is least.
  Cost cost;
  int capacity;
  RoomId room;

  auto operator<=>(const RoomChoice&) const = default;
};

/// A seating group's choices, the cheapest and then the smallest first.
class RoomChoices {
 public:
  explicit RoomChoices(std::vector<RoomChoice> choices);
  /// Those of `base`, of which `favoured` cost `discount` less. It stores little more than that difference.
  RoomChoices(std::shared_ptr<const RoomChoices> base, std::vector<RoomChoice> favoured, Cost discount);

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  RoomChoice operator[](std::size_t index) const {
    return index < first_.size() ? first_[index] : fromBase(index);
  }

 private:
  RoomChoice fromBase(std::size_t index) const;
  /// How many choices come before this one.
  std::size_t countBefore(const RoomChoice& choice) const;

  std::size_t size_;
  /// All of them where there is no base, and otherwise those that the search looks at most.
  std::vector<RoomChoice> first_;
  std::shared_ptr<const RoomChoices> base_;
  /// With their discount, in order.
  std::vector<RoomChoice> favoured_;
  /// For each of `favoured_`: its index here, and how many rooms that are not favoured precede it in the
  /// base.
  std::vector<std::size_t> indexes_;
  std::vector<std::size_t> othersBefore_;
};

/// Makes each list once for all the seating groups that have it, so that none is kept for each seating group
/// and room.
class RoomChoiceMaker {
 public:
  explicit RoomChoiceMaker(const RoomProblem& roomProblem);

  std::shared_ptr<const UsableRooms> usableBy(const SeatingGroup& seatingGroup);
  std::shared_ptr<const RoomChoices> choicesOf(SeatingGroupId id);

 private:
  using Shared = std::shared_ptr<const RoomChoices>;

  const RoomProblem& roomProblem_;
  std::map<std::string_view, std::vector<RoomId>> buildings_;
  /// By the rooms, and whether the seating group is spaced.
  std::map<std::pair<RoomSet, bool>, std::shared_ptr<const UsableRooms>> usable_;
  /// By the usable rooms, how many of them are large enough, and whether the seating group has a classroom.
  std::map<std::tuple<const UsableRooms*, std::size_t, bool>, Shared> anywhere_;
  /// By the list that they differ from, and what they favour.
  std::map<std::pair<Shared, std::string_view>, Shared> byBuilding_;
  std::map<std::pair<Shared, RoomId>, Shared> byClassroom_;
};

}  // namespace finals
