#pragma once

#include "search/moves/move.hpp"

namespace finals {

/// Changes rooms within a slot, for a seating group of the exam and a room that is drawn for it.
template <Reseating::Way How>
class RoomMove {
 public:
  static constexpr std::string_view kName = How == Reseating::Way::claim    ? "claim a room"
                                            : How == Reseating::Way::repack ? "repack rooms"
                                                                            : "scatter over rooms";

  explicit RoomMove(const Landscape&) {}
  static bool supports(const Landscape& landscape) { return landscape.tables.rooms != nullptr; }

  static bool propose(const SearchState& state, const Attempt& attempt, Proposal& proposal) {
    Random& random = attempt.random;
    // What rooms cost has little to do with how much an exam matters to students, so all are drawn alike.
    const ExamId exam{random.below(state.landscape().exams)};
    const std::span<const SeatingGroupId> seatingGroups = state.landscape().seatingGroups[exam];
    if (seatingGroups.empty() || (state.rooms().relief(exam) == 0 && random.below(kContentOdds) != 0))
      return false;
    const SeatingGroupId seatingGroup = seatingGroups[random.below(seatingGroups.size())];
    const RoomTables::SeatingGroupTables& own = state.landscape().tables.rooms->seatingGroups[seatingGroup];
    if (own.usable->largestFirst.empty()) return false;
    // The first of its whole rooms suit it best, so they are drawn most.
    const bool whole = !own.wholeRooms->empty() && random.below(4) != 0;
    const RoomId room =
        whole ? (*own.wholeRooms)[random.below(1 + random.below(own.wholeRooms->size()))].room
              : own.usable->largestFirst[random.below(1 + random.below(own.usable->largestFirst.size()))];
    proposal.relocations.clear();
    proposal.delta = 0;
    proposal.fromRows = true;
    proposal.reseating = {How, seatingGroup, room};
    return true;
  }

 private:
  /// A seating group with nothing to gain is tried once in so many times, since its moves can still make
  /// room.
  static constexpr int kContentOdds = 8;
};

using ClaimMove = RoomMove<Reseating::Way::claim>;
using RepackMove = RoomMove<Reseating::Way::repack>;
using ScatterMove = RoomMove<Reseating::Way::scatter>;

}  // namespace finals
