#pragma once

#include <vector>

#include "model/ids.hpp"

namespace finals {

struct Relocation {
  ExamId exam;
  SlotId to;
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

  void startWith(Relocation first) {
    relocations.clear();
    relocations.push_back(first);
    fromRows = true;
  }
};

}  // namespace finals
