#pragma once

#include <functional>
#include <span>

#include "model/basics/budget.hpp"
#include "model/run.hpp"
#include "score/evaluation.hpp"

namespace finals {

/// What solves the stages of the paper's methods.
enum class Engine { automatic, mip, native };

struct SolveOptions {
  Budget budget;
  std::uint64_t seed = 1;
  int threads = 1;
  std::string method = "anneal";
  Engine engine = Engine::automatic;
  /// Where `anneal` begins. It may be empty, lack slots, or break rules.
  Timetable start;
  /// Without it a tiny term takes the path of any other, on which it can be checked against brute force.
  bool exactForTinyTerms = true;
  /// Hears of each better schedule, and of each stage as it starts. Calls never overlap.
  std::function<void(const Timetable&, const Rank&)> onBest;
  std::function<void(const std::string& stage)> onStage;
  /// Hears, before the search, of a count which shows that the hard rules cannot all hold.
  std::function<void(const Diagnosis&)> onProof;
};

struct Solution {
  Timetable timetable;
  Run run;
};

std::vector<std::string> methodNames();
/// In the order of Engine.
std::vector<std::string> engineNames();
Engine engineNamed(const std::string& name);

/// The problem as the paper's methods take it: a conflict has only its price, and no window is implied.
Problem withPapersObjective(Problem problem);

/// Gives every exam a slot, whatever rules that breaks, and says why where it breaks any or has conflicts.
/// Throws InputError where the method cannot take the problem.
Solution solve(const Problem& problem, SolveOptions options);

}  // namespace finals
