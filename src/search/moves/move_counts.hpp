#pragma once

#include <map>
#include <string_view>

namespace finals {

/// What one kind of move has earned.
struct MoveCount {
  std::int64_t tries = 0;
  std::int64_t accepted = 0;
  /// In points, over the accepted moves that lowered the energy, penalties included.
  double gain = 0;
  double seconds = 0;

  void add(const MoveCount& other) {
    tries += other.tries;
    accepted += other.accepted;
    gain += other.gain;
    seconds += other.seconds;
  }
};

struct MoveCounts {
  /// The tries that count against a budget.
  std::int64_t steps = 0;
  std::map<std::string_view, MoveCount> byName;

  void add(const MoveCounts& other) {
    steps += other.steps;
    for (const auto& [name, count] : other.byName) byName[name].add(count);
  }
};

}  // namespace finals
