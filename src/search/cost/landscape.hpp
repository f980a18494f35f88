#pragma once

#include <span>

#include "model/basics/bits.hpp"
#include "search/cost/cost_tables.hpp"
#include "search/state/kernels.hpp"
#include "search/state/penalty.hpp"

namespace finals {

/// A list for each exam, in one block of memory.
template <typename T>
class ExamLists {
 public:
  ExamLists() = default;

  /// `produce(add)` calls add(exam, value) for every entry. It runs twice, to count and to fill.
  template <typename Produce>
  ExamLists(int exams, Produce produce) : starts_(exams + 1) {
    produce([&](ExamId exam, const T&) { ++starts_[exam + 1]; });
    for (int exam = 0; exam < exams; ++exam) starts_[exam + 1] += starts_[exam];
    values_.resize(starts_.back());
    std::vector<int> next = starts_;
    produce([&](ExamId exam, const T& value) { values_[next[exam]++] = value; });
  }

  std::span<const T> operator[](ExamId exam) const {
    return {values_.data() + starts_[exam], values_.data() + starts_[exam + 1]};
  }
  template <typename Key>
  void sortEach(Key key) {
    for (std::size_t exam = 1; exam < starts_.size(); ++exam)
      std::ranges::sort(values_.begin() + starts_[exam - 1], values_.begin() + starts_[exam], {}, key);
  }
  int start(ExamId exam) const { return starts_[exam]; }
  const std::vector<T>& all() const { return values_; }

 private:
  std::vector<int> starts_;
  std::vector<T> values_;
};

/// Cost tables laid out for the search, in whole units of energy. It never changes, so threads share it.
class Landscape {
 public:
  /// What two neighbours pay for sharing a slot.
  struct Clash {
    /// Where the search starts when it lets conflicts come and go.
    Energy lowest;
    /// The true price or, for a hard edge, the most that the tables can hold.
    Energy full;
    /// The price if conflicts were forbidden.
    Energy strict;
    /// Indexes CostTables::edges.
    int edge;

    Energy at(PenaltyMode mode) const {
      return mode == PenaltyMode::adaptive ? lowest : mode == PenaltyMode::full ? full : strict;
    }
  };

  /// A link of students, as one of its two exams sees it.
  struct Tie {
    ExamId other;
    /// Indexes CostTables::links, and `zones`.
    int link;
    int zone;
  };

  /// The cost tables must outlive the landscape.
  explicit Landscape(const CostTables& source, Kernels chosen = vectorKernels());

  std::int64_t toEnergy(Cost cost) const;
  /// Where conflicts rank first, a wish that outweighed one would keep the search among schedules that cannot
  /// win.
  std::int64_t wishEnergy(Cost cost) const;

  bool areNeighbors(ExamId exam, ExamId other) const { return hasBit(adjacent[exam], other); }
  /// Where `other` stands among all neighbour lists, as a neighbour of `exam`.
  [[gnu::always_inline]] int arc(ExamId exam, ExamId other) const {
    const unsigned word = static_cast<unsigned>(other) / kWordBits;
    return arcsBefore_[exam][word] + countBits(adjacent[exam][word] & (bitOf(other) - 1));
  }

  const CostTables& tables;
  Kernels kernels;
  int exams;
  int slots;
  /// The length of a row of energies, and of a set of exams in words.
  int stride;
  int examWords;
  /// The cost of one unit of energy.
  double unit = 1;
  /// The least that one student or one wish can add. 0 where nothing can.
  double smallestStep = 0;

  ExamLists<Neighbor> neighbors;
  /// By arc.
  std::vector<Clash> clashes;
  Grid<Word> adjacent;
  Grid<Energy> pairEnergy;
  Grid<Energy> slotEnergy;
  Grid<Word> allowed;

  ExamLists<Companions> triplets;
  /// Indexed as CostTables::tripletCost.
  Grid<Energy> tripletEnergy;
  /// Links of students are in the exam-by-slot table, as clashes are. Each exam's are sorted by the other
  /// exam.
  ExamLists<Tie> ties;
  /// By link. Only those of students are set.
  std::vector<Clash> tiePrices;
  /// By a tie's zone and the exam's slot: the slots in which the other exam breaks it.
  std::vector<std::vector<std::vector<std::uint8_t>>> zones;
  /// The part of slotEnergy that stands for hard rules. Empty where there is none.
  Grid<Energy> slotFaults;
  /// What a broken rule weighs where rules give way to each other.
  Energy rulePrice = 0;
  /// The full price of a seat that is lacking.
  std::int64_t loadPrice = 0;
  ExamLists<SeatingGroupId> seatingGroups;
  /// Indexes into the tables' other links, and their cohorts.
  ExamLists<int> links;
  ExamLists<int> cohorts;

  /// The standard deviation of each exam's energy over the slots: about the temperature at which it settles.
  std::vector<double> deviation;

 private:
  void chooseUnit();
  void addEdges();
  void addTables();
  void addLists();
  void measureDeviations();
  void priceRules();
  void priceClashes();
  void addTies();
  void priceSlotFaults();
  /// Where the adaptive penalty of a clash starts, for each student.
  double lowestClash() const;
  /// Of one forbidden conflict, where all must weigh alike.
  std::int64_t conflictPrice() const;

  Grid<int> arcsBefore_;
  /// The most that one student of a pair, and of a triplet, can cost.
  Cost dearestPair_ = 0;
  Cost dearestTriplet_ = 0;
};

}  // namespace finals
