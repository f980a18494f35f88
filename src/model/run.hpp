#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "model/ids.hpp"

namespace finals {

/// What one stage of a method did.
struct Stage {
  std::string name;
  /// "native" or "mip": the engine whose result was kept. "start" where the engine found nothing better.
  std::string engine = "native";
  double seconds = 0;
  Cost objective = 0;
  /// No solution of this stage's problem is below it.
  std::optional<Cost> bound;
  bool proven = false;
  /// Moves that the search tried.
  std::int64_t moves = 0;
  /// A sentence for the user, where the stage did not go as it should.
  std::string note;
};

/// Why a schedule has conflicts or breaks hard rules.
struct Diagnosis {
  /// There is no schedule that keeps all of `rules`. Otherwise none was found in time.
  bool proved = false;
  /// In the user's words. Where proved, these clash.
  /// Otherwise, a schedule was found without any one of them.
  std::vector<std::string> rules;
  /// A word for the kind of cause: "clique", "front-loading", "seats", "rooms", "rules" or "not found in
  /// time". "clique" also stands for a clique with the exams around it.
  std::string cause;
  /// The cause in a sentence, and the exams that it speaks of.
  std::string reason;
  std::vector<ExamId> exams;
  /// False where time ran out before each of `rules` was shown to be needed.
  bool smallest = true;
  /// It speaks of students who sit apart.
  bool tellsOfApart = false;
};

/// How a schedule was made.
struct Run {
  std::string method;
  std::optional<std::uint64_t> seed;
  double seconds = 0;
  std::vector<Stage> stages;
  std::optional<Diagnosis> diagnosis;
};

}  // namespace finals
