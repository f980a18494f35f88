#pragma once

#include <optional>
#include <vector>

#include "model/ids.hpp"
#include "model/timetable.hpp"

namespace finals {

struct Relocation {
  ExamId exam;
  SlotId to;
};

/// A change of rooms within a slot.
struct Reseating {
  enum class Way {
    /// The seating group takes the room, and those in its way find others.
    claim,
    /// Ruin and recreate: all in the seating group's rooms, in this one and in one more are seated anew.
    repack,
    /// The seating group takes what is free in the room, and then in any others.
    scatter,
  };
  Way way;
  SeatingGroupId seatingGroup;
  RoomId room;
};

/// What a move would do. A move fills in the relocations and their change to the table's energy.
struct Proposal {
  std::vector<Relocation> relocations;
  std::int64_t delta = 0;
  /// The delta comes from the exams' rows, and so has each one's ties as if no other exam moved. Otherwise it
  /// leaves the ties out.
  bool fromRows = true;
  /// False where no triplet or cohort would change, which saves a second pass over them.
  bool groupsMatter = true;
  /// In a term with rooms: a change that a move asks for, and the seed of the choices that it leaves open.
  std::optional<Reseating> reseating;
  std::uint64_t seed = 0;
  /// SearchState::complete fills these in: each seating group that it has seated anew, and their rooms in
  /// that order.
  std::vector<std::pair<SeatingGroupId, SlotId>> reseated;
  std::vector<Seating> seatings;

  void startWith(Relocation first) {
    relocations.clear();
    relocations.push_back(first);
    fromRows = true;
    reseating.reset();
  }
};

}  // namespace finals
