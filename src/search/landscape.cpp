#include "search/landscape.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace finals {
namespace {

// A cell of an exam's row adds up pair costs, a slot's own cost and clashes. These shares keep it below 2^31.
constexpr std::int64_t kPairRoom = 1 << 27;
constexpr std::int64_t kSlotRoom = 1 << 29;
constexpr std::int64_t kClashRoom = 1 << 30;

/// Units in the smallest step of the score, so that penalties can rise gently.
constexpr int kUnitsPerStep = 16;
/// A yielding clash starts at so many times the dearest pair.
constexpr double kLowestClash = 2;
/// A forbidden conflict of this many students weighs as much as a broken rule.
constexpr int kStudentsPerRule = 16;

Cost largestOf(const Grid<Cost>& costs) {
  return std::accumulate(costs.values().begin(), costs.values().end(), Cost{0},
                         [](Cost most, Cost cost) { return std::max(most, std::abs(cost)); });
}

/// Calls visit with what a roster pays for a few exams packed from each slot on: a sample of its steps.
template <typename Visit>
void probeRosters(const Placement& placement, Visit visit) {
  if (placement.rosters.empty()) return;
  const auto longest =
      std::max_element(placement.rosters.begin(), placement.rosters.end(),
                       [](auto& a, auto& b) { return a.sittings.size() < b.sittings.size(); });
  for (const SlotId start : placement.slotIds()) {
    for (const int step : {1, 2}) {
      std::vector<Sitting> packed;
      for (const Sitting& sitting : longest->sittings) {
        const SlotId slot{start + step * static_cast<int>(packed.size())};
        if (slot >= placement.slots) break;
        packed.push_back({slot, sitting.exam, sitting.minutes});
        const Cost cost = placement.rosterCost(packed, 100);
        if (cost == 0) continue;
        visit(cost);
        break;
      }
    }
  }
}

}  // namespace

Landscape::Landscape(const Placement& source, Kernels chosen)
    : placement(source),
      kernels(chosen),
      exams(source.exams),
      slots(source.slots),
      stride((source.slots + kLanes - 1) / kLanes * kLanes),
      examWords(wordsFor(source.exams)),
      dearestPair_(largestOf(source.pairCost)),
      dearestTriplet_(largestOf(source.tripletCost)) {
  chooseUnit();
  addEdges();
  addTables();
  addLists();
  measureStrength();
  priceClashes();
}

std::int64_t Landscape::toEnergy(Cost cost) const {
  constexpr double kMost = 0x1.0p40;
  return std::llround(std::min(static_cast<double>(cost) / unit, kMost));
}

void Landscape::chooseUnit() {
  Cost divisor = 0;
  Cost smallest = 0;
  const auto note = [&](Cost cost) {
    if (cost == 0) return;
    divisor = std::gcd(divisor, cost);
    smallest = smallest == 0 ? std::abs(cost) : std::min(smallest, std::abs(cost));
  };
  for (const auto* costs : {&placement.pairCost, &placement.tripletCost, &placement.slotCost}) {
    std::for_each(costs->values().begin(), costs->values().end(), note);
  }
  for (const Link& link : placement.links) note(link.weight.value_or(0));
  probeRosters(placement, [&](Cost cost) {
    note(cost);
    dearestTriplet_ = std::max(dearestTriplet_, cost);
  });
  const bool soft = smallest > 0;

  std::vector<double> load(exams);
  for (const Edge& edge : placement.edges) {
    if (edge.clash > 0)
      note(edge.clash % std::max(1, edge.students) == 0 ? edge.clash / std::max(1, edge.students)
                                                        : edge.clash);
    load[edge.first] += edge.students;
    load[edge.second] += edge.students;
  }
  const double heaviestRow = *std::max_element(load.begin(), load.end()) * static_cast<double>(dearestPair_);
  // Weights such as 0.333 have a tiny divisor, which would leave no room for clashes: round those.
  const double step = static_cast<double>(std::max({divisor, smallest / 16, Cost{1}}));
  unit = std::max(step / kUnitsPerStep, heaviestRow / kPairRoom);
  smallestStep = soft ? std::max(1.0, static_cast<double>(smallest) / unit) : 0;
}

void Landscape::addEdges() {
  // The edges are sorted, so each list comes out sorted, as `arc` needs.
  neighbors = ExamLists<Neighbor>(exams, [&](auto add) {
    for (const Edge& edge : placement.edges) {
      add(edge.first, {edge.second, edge.students});
      add(edge.second, {edge.first, edge.students});
    }
  });
  adjacent = Grid<Word>(exams, examWords);
  arcsBefore_ = Grid<int>(exams, examWords);
  for (const ExamId exam : placement.examIds()) {
    for (const Neighbor& neighbor : neighbors[exam]) setBit(adjacent[exam], neighbor.exam);
    for (int word = 0, before = neighbors.start(exam); word < examWords; ++word) {
      arcsBefore_[exam][word] = before;
      before += countBits(adjacent[exam][word]);
    }
  }
}

void Landscape::priceClashes() {
  const Cost dearest = dearestPair_ > 0 ? dearestPair_ : dearestTriplet_;
  const double perStudent =
      std::max<double>(kUnitsPerStep, kLowestClash * static_cast<double>(toEnergy(dearest)));
  clashes.resize(neighbors.all().size());
  for (const Edge& edge : placement.edges) {
    const std::int64_t room =
        kClashRoom / std::ssize(std::max(neighbors[edge.first], neighbors[edge.second],
                                         [](auto a, auto b) { return a.size() < b.size(); }));
    const std::int64_t weighted = edge.rules > 0 ? room : std::min(toEnergy(edge.clash), room);
    const std::int64_t forbidden = std::min(weighted + edge.students * (room / kStudentsPerRule), room);
    const std::int64_t full = placement.forbidConflicts ? forbidden : weighted;
    const auto lowest = std::min(full, static_cast<std::int64_t>(perStudent * std::max(1, edge.students)));
    clashes[arc(edge.first, edge.second)] =
        clashes[arc(edge.second, edge.first)] = {static_cast<Energy>(lowest), static_cast<Energy>(full),
                                                 static_cast<Energy>(edge.clash > 0 ? forbidden : full),
                                                 static_cast<int>(&edge - placement.edges.data())};
  }
}

void Landscape::addTables() {
  const auto narrow = [&](Cost cost) {
    return static_cast<Energy>(std::clamp(toEnergy(cost), -kSlotRoom, kSlotRoom));
  };
  pairEnergy = Grid<Energy>(slots, stride);
  for (const SlotId slot : placement.slotIds()) {
    std::transform(placement.pairCost[slot], placement.pairCost[slot] + slots, pairEnergy[slot], narrow);
  }
  slotEnergy = Grid<Energy>(exams, stride);
  allowed = Grid<Word>(exams, wordsFor(slots));
  for (const ExamId exam : placement.examIds()) {
    std::transform(placement.slotCost[exam], placement.slotCost[exam] + slots, slotEnergy[exam], narrow);
    for (const SlotId slot : placement.allowedSlots(exam)) setBit(allowed[exam], slot);
  }
  if (placement.triplets.empty()) return;
  tripletEnergy = Grid<Energy>(slots * slots, slots);
  const std::vector<Cost>& costs = placement.tripletCost.values();
  std::transform(costs.begin(), costs.end(), tripletEnergy[0], narrow);
}

void Landscape::addLists() {
  triplets = ExamLists<Companions>(exams, [&](auto add) {
    const auto companions = [](ExamId first, ExamId second, int students) {
      return Companions{static_cast<std::uint16_t>(first), static_cast<std::uint16_t>(second), students};
    };
    for (const auto& [first, second, third, students] : placement.triplets) {
      add(first, companions(second, third, students));
      add(second, companions(first, third, students));
      add(third, companions(first, second, students));
    }
  });
  links = ExamLists<int>(exams, [&](auto add) {
    for (int index = 0; index < std::ssize(placement.links); ++index) {
      add(placement.links[index].first, index);
      add(placement.links[index].second, index);
    }
  });
  rosters = ExamLists<int>(exams, [&](auto add) {
    for (int index = 0; index < std::ssize(placement.rosters); ++index) {
      const std::vector<Sitting>& sittings = placement.rosters[index].sittings;
      for (auto sitting = sittings.begin(); sitting != sittings.end(); ++sitting) {
        const auto same = [&](const Sitting& other) { return other.exam == sitting->exam; };
        if (std::none_of(sittings.begin(), sitting, same)) add(sitting->exam, index);
      }
    }
  });
}

void Landscape::measureStrength() {
  // With the others in random slots, each edge and triplet adds an independent term to an exam's energy.
  const auto meanSquare = [](const Grid<Energy>& table, double cells) {
    double sum = 0;
    for (const double energy : table.values()) sum += energy * energy;
    return sum / cells;
  };
  const double perPair = meanSquare(pairEnergy, slots * slots);
  const double perTriplet = meanSquare(tripletEnergy, std::pow(slots, 3));
  const double perRoster = std::pow(toEnergy(dearestTriplet_), 2) / slots;
  for (const ExamId exam : placement.examIds()) {
    double variance = 0;
    for (const Neighbor& neighbor : neighbors[exam]) variance += std::pow(neighbor.students, 2) * perPair;
    for (const Companions& triplet : triplets[exam]) variance += std::pow(triplet.students, 2) * perTriplet;
    for (const int roster : rosters[exam])
      variance += std::pow(placement.rosters[roster].students, 2) * perRoster;
    for (const int link : links[exam])
      variance += std::pow(toEnergy(placement.links[link].weight.value_or(0)), 2) / slots;
    strength.push_back(std::max({1.0, smallestStep, std::sqrt(variance)}));
  }
}

}  // namespace finals
