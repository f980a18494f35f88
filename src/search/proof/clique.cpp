#include "search/proof/clique.hpp"

#include <algorithm>
#include <numeric>

#include "model/basics/bits.hpp"
#include "search/cost/cost_tables.hpp"

namespace finals {
namespace {

/// Exams in the reverse of the order in which the least connected one is peeled off: the core first.
std::vector<ExamId> coreFirst(int exams, const std::vector<PairCount>& pairs) {
  std::vector<std::vector<ExamId>> neighbors(exams);
  for (const PairCount& pair : pairs) {
    neighbors[pair.first].push_back(pair.second);
    neighbors[pair.second].push_back(pair.first);
  }
  std::vector<int> degree(exams);
  std::vector<ExamId> order;
  for (const ExamId exam : IdRange<ExamId>(exams)) {
    degree[exam] = static_cast<int>(neighbors[exam].size());
    order.push_back(exam);
  }
  for (auto end = order.end(); end != order.begin(); --end) {
    std::iter_swap(
        std::min_element(order.begin(), end, [&](ExamId a, ExamId b) { return degree[a] < degree[b]; }),
        end - 1);
    for (const ExamId neighbor : neighbors[*(end - 1)]) --degree[neighbor];
  }
  return order;
}

class CliqueSearch {
 public:
  CliqueSearch(Grid<Word> adjacent, int words, Budget budget)
      : adjacent_(std::move(adjacent)), words_(words), budget_(budget) {}

  /// Tries every way to grow the present clique from the candidates. False if the budget ran out.
  bool expand(std::vector<Word> candidates) {
    std::vector<std::pair<int, int>> coloured = colourGreedily(candidates);
    budget_.spend(std::ssize(coloured));
    if (current_.size() > best_.size()) best_ = current_;
    // The first dive always ends, so that there is a clique to report.
    if (!coloured.empty() && best_.size() > current_.size() && budget_.isOver()) return false;
    for (; !coloured.empty(); coloured.pop_back()) {
      const auto [vertex, colours] = coloured.back();
      if (current_.size() + colours <= best_.size()) break;
      std::vector<Word> next = candidates;
      for (int word = 0; word < words_; ++word) next[word] &= adjacent_[vertex][word];
      current_.push_back(vertex);
      if (!expand(std::move(next))) return false;
      current_.pop_back();
      clearBit(candidates.data(), vertex);
    }
    return true;
  }

  const std::vector<int>& best() const { return best_; }

 private:
  /// Each candidate with its colour, by rising colour. A clique has at most one of each.
  std::vector<std::pair<int, int>> colourGreedily(std::vector<Word> left) const {
    std::vector<std::pair<int, int>> coloured;
    std::vector<Word> free;
    for (int colour = 1; std::any_of(left.begin(), left.end(), [](Word word) { return word != 0; });
         ++colour) {
      free = left;
      for (int word = 0; word < words_; ++word) {
        while (free[word] != 0) {
          const int vertex = word * kWordBits + std::countr_zero(free[word]);
          coloured.emplace_back(vertex, colour);
          clearBit(left.data(), vertex);
          clearBit(free.data(), vertex);
          for (int later = word; later < words_; ++later) free[later] &= ~adjacent_[vertex][later];
        }
      }
    }
    return coloured;
  }

  Grid<Word> adjacent_;
  int words_;
  Budget budget_;
  std::vector<int> current_;
  std::vector<int> best_;
};

}  // namespace

Clique largestClique(int exams, const std::vector<PairCount>& pairs, Budget budget,
                     const std::vector<bool>& among) {
  const std::vector<ExamId> order = coreFirst(exams, pairs);
  const int words = wordsFor(exams);
  std::vector<int> vertexOf(exams);
  std::vector<Word> candidates(words);
  for (int vertex = 0; vertex < exams; ++vertex) {
    vertexOf[order[vertex]] = vertex;
    if (among.empty() || among[order[vertex]]) setBit(candidates.data(), vertex);
  }
  Grid<Word> adjacent(exams, words);
  for (const PairCount& pair : pairs) {
    setBit(adjacent[vertexOf[pair.first]], vertexOf[pair.second]);
    setBit(adjacent[vertexOf[pair.second]], vertexOf[pair.first]);
  }
  CliqueSearch search(std::move(adjacent), words, budget);
  Clique clique{.proven = search.expand(std::move(candidates))};
  for (const int vertex : search.best()) clique.exams.push_back(order[vertex]);
  std::sort(clique.exams.begin(), clique.exams.end());
  return clique;
}

}  // namespace finals
