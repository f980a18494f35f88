// Searches for a fixed number of moves. Prints moves a second, a signature of the schedule, which a pure
// speed-up leaves as it is, and how often a second the hot loop alone updates the table for one exam's move.
// Then a line for each kind of move: its tries, acceptances, gain in points, and seconds.
// With a time such as 3s for MOVES, it searches by the clock, as users do.
// Usage: fixed_work PROBLEM MOVES THREADS vector|scalar [KEY=VALUE...]
#include <fmt/format.h>

#include "methods/anneal.hpp"
#include "model/basics/digest.hpp"
#include "read/reader.hpp"
#include "search/search.hpp"

namespace finals {
namespace {

double updatesASecond(const CostTables& tables, const Kernels& kernels) {
  constexpr int kRounds = 300'000;
  const Landscape landscape(tables, kernels);
  Grid<Energy> table = landscape.slotEnergy;
  Random random(1);
  const auto start = Budget::Clock::now();
  for (int round = 0; round < kRounds; ++round) {
    const auto neighbors = landscape.neighbors[ExamId{random.below(landscape.exams)}];
    const Energy* from = landscape.pairEnergy[random.below(landscape.slots)];
    const Energy* to = landscape.pairEnergy[random.below(landscape.slots)];
    kernels.shiftRows(table[0], landscape.stride, neighbors, from, to);
    kernels.shiftRows(table[0], landscape.stride, neighbors, to, from);
  }
  return 2 * kRounds / secondsSince(start);
}

}  // namespace
}  // namespace finals

int main(int argc, char** argv) try {
  using namespace finals;
  const std::vector<std::string> words(argv + 1, argv + argc);
  const Kernels kernels = words.at(3) == "scalar" ? scalarKernels() : vectorKernels();
  const CostTables tables =
      compileForSearch(ProblemReader(words[0]).read({words.begin() + 4, words.end()}).problem);
  const auto start = Budget::Clock::now();
  const Budget budget = words[1].ends_with('s') ? Budget::ofSeconds(std::stod(words[1]))
                                                : Budget::ofSteps(std::stoll(words[1]));
  const SearchResult result =
      search(tables, {.budget = budget, .threads = std::stoi(words[2]), .kernels = kernels});
  const std::vector<int> slots(result.best.timetable.slots.begin(), result.best.timetable.slots.end());
  const double rate = static_cast<double>(result.moves.steps) / secondsSince(start);
  fmt::print("{:.0f} {} {:.0f}\n", rate, digestOf(fmt::format("{}", fmt::join(slots, " "))),
             updatesASecond(tables, kernels));
  for (const auto& [name, count] : result.moves.byName)
    fmt::print("{}\t{}\t{}\t{:.0f}\t{:.3f}\n", name, count.tries, count.accepted, count.gain, count.seconds);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
