#include "methods/paper/layer_cake.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

namespace finals {
namespace {

/// Tries for a layer that ends with a conflict or a broken rule. The last frees every exam placed so far.
constexpr int kLayerTries = 4;

/// The exams from `first` up to, but not including, `end` in the order of size.
struct Layer {
  int first;
  int end;
};

std::vector<ExamId> largestFirst(const CostTables& pairs) {
  std::vector<ExamId> order;
  for (const ExamId exam : pairs.examIds()) order.push_back(exam);
  std::stable_sort(order.begin(), order.end(),
                   [&](ExamId a, ExamId b) { return pairs.sizes[a] > pairs.sizes[b]; });
  return order;
}

std::vector<Layer> layersOf(const CostTables& pairs, const std::vector<ExamId>& order,
                            const MethodSettings& settings) {
  const auto overlapSeats = std::llround(settings.layerOverlap * settings.layerSeats);
  std::vector<Layer> layers;
  for (Layer layer{0, 0}; layer.end < pairs.exams; layers.push_back(layer)) {
    const int oldFirst = std::exchange(layer.first, layer.end);
    for (auto seats = overlapSeats; seats > 0 && layer.first > oldFirst;)
      seats -= pairs.sizes[order[--layer.first]];
    auto seats = settings.layerSeats - (layers.empty() ? 0 : overlapSeats);
    do {
      seats -= pairs.sizes[order[layer.end++]];
    } while (seats > 0 && layer.end < pairs.exams);
  }
  return layers;
}

/// The placed exams that stand in the way of one with a conflict.
std::set<ExamId> inTheWay(const CostTables& pairs, const Timetable& timetable) {
  std::vector<bool> troubled(pairs.exams);
  for (const Edge& edge : pairs.edges) {
    const bool clashes = timetable[edge.first] != kNoSlot &&
                         timetable[edge.first] == timetable[edge.second] &&
                         (edge.clash >= pairs.conflictCost || edge.rules > 0);
    if (clashes)
      troubled[pairs.sizes[edge.first] < pairs.sizes[edge.second] ? edge.first : edge.second] = true;
  }
  for (const Link& link : pairs.links) {
    const bool placed = timetable[link.first] != kNoSlot && timetable[link.second] != kNoSlot;
    if (placed && (link.conflicts > 0 || link.banned) &&
        pairs.breachOf(link, timetable[link.first], timetable[link.second]) > 0)
      troubled[pairs.sizes[link.first] < pairs.sizes[link.second] ? link.first : link.second] = true;
  }
  // A student who is away is a cost of the slot.
  for (const ExamId exam : pairs.examIds()) {
    if (timetable[exam] != kNoSlot && pairs.slotCost[exam][timetable[exam]] >= pairs.conflictCost)
      troubled[exam] = true;
  }
  std::set<ExamId> exams;
  for (const ExamId exam : pairs.examIds()) {
    if (troubled[exam]) exams.insert(exam);
  }
  for (const Edge& edge : pairs.edges) {
    if (troubled[edge.first] || troubled[edge.second]) exams.insert({edge.first, edge.second});
  }
  std::erase_if(exams, [&](ExamId exam) { return timetable[exam] == kNoSlot; });
  return exams;
}

}  // namespace

StageProblem firstLayer(const Problem& problem) {
  const CostTables pairs = pairTables(problem);
  std::vector<ExamId> order = largestFirst(pairs);
  order.resize(layersOf(pairs, order, problem.methods).front().end);
  return scheduleStage("layer 1", pairs, order, Timetable(pairs.exams, kNoSlot));
}

Timetable placeLayers(const Problem& problem, const SolveOptions& options, Budget budget,
                      std::vector<Stage>& stages) {
  const CostTables pairs = pairTables(problem);
  const std::vector<ExamId> order = largestFirst(pairs);
  const std::vector<Layer> layers = layersOf(pairs, order, problem.methods);
  Timetable timetable(pairs.exams, kNoSlot);
  for (std::size_t index = 0; index < layers.size(); ++index) {
    const Layer& layer = layers[index];
    Budget own = budget.take(1.0 / static_cast<double>(layers.size() - index));
    std::set<ExamId> exams(order.begin() + layer.first, order.begin() + layer.end);
    for (int attempt = 1; attempt <= kLayerTries; ++attempt) {
      if (attempt == kLayerTries) exams.insert(order.begin(), order.begin() + layer.end);
      const bool last = std::ssize(exams) == layer.end;
      // A start keeps its choice of slots, which may be the very cause.
      if (last && pairs.maxUsedSlots < pairs.slots) timetable = Timetable(pairs.exams, kNoSlot);
      const StageProblem stage =
          scheduleStage(fmt::format("layer {}{}", index + 1, attempt > 1 ? ", widened" : ""), pairs,
                        {exams.begin(), exams.end()}, timetable);
      const StageResult result = solveStage(stage, options, own.take(last ? 1 : 0.5));
      stages.push_back(result.record);
      timetable = stage.after(result.best.timetable);
      const std::set<ExamId> obstacles = inTheWay(pairs, timetable);
      if (last || own.isStopped() || (obstacles.empty() && result.best.rank.broken == 0)) break;
      const std::size_t before = exams.size();
      exams.insert(obstacles.begin(), obstacles.end());
      if (exams.size() == before) attempt = kLayerTries - 1;
    }
  }
  return timetable;
}

}  // namespace finals
