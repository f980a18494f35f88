// Searches for a fixed number of moves. Prints moves a second, and a signature of the schedule, which a pure
// speed-up leaves as it is.
// Usage: fixed_work PROBLEM MOVES THREADS vector|scalar [KEY=VALUE...]
#include <fmt/format.h>

#include "methods/anneal.hpp"
#include "model/digest.hpp"
#include "read/reader.hpp"
#include "search/search.hpp"

int main(int argc, char** argv) try {
  using namespace finals;
  const std::vector<std::string> words(argv + 1, argv + argc);
  const Kernels kernels = words.at(3) == "scalar" ? scalarKernels() : vectorKernels();
  const Placement placement =
      placementForSearch(ProblemReader(words[0]).read({words.begin() + 4, words.end()}).problem);
  const auto start = Budget::Clock::now();
  const SearchResult result = search(
      placement,
      {.budget = Budget::ofSteps(std::stoll(words[1])), .threads = std::stoi(words[2]), .kernels = kernels});
  const std::vector<int> slots(result.best.schedule.begin(), result.best.schedule.end());
  fmt::print("{:.0f} {}\n", static_cast<double>(result.moves) / secondsSince(start),
             digestOf(fmt::format("{}", fmt::join(slots, " "))));
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
