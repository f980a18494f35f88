#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <vector>

#include "score/evaluation.hpp"

namespace finals {

/// A value for each pair of indexes.
template <typename T>
class Grid {
 public:
  Grid() = default;
  Grid(int rows, int columns) : columns_(columns), values_(static_cast<std::size_t>(rows) * columns) {}

  T* operator[](std::size_t row) { return values_.data() + row * columns_; }
  const T* operator[](std::size_t row) const { return values_.data() + row * columns_; }
  const std::vector<T>& values() const { return values_; }
  bool operator==(const Grid&) const = default;

 private:
  int columns_ = 0;
  std::vector<T> values_;
};

/// Two exams that should not share a slot. first < second
struct Edge {
  ExamId first;
  ExamId second;
  int students = 0;
  /// What sharing a slot costs, and how many hard rules it breaks.
  Cost clash = 0;
  int rules = 0;
};

/// Any other condition on two exams' slots.
struct Link {
  ExamId first;
  ExamId second;
  /// Indexes CostTables::linkTables.
  int table;
  /// Without it the link is hard.
  std::optional<Cost> weight;
};

/// Students who sit the same exams.
struct Cohort {
  /// The slots in these are not used.
  std::vector<Appointment> appointments;
  int timePercent = 100;
  int students = 0;
};

/// A cap on the seats of the slots from `first` to `last`.
struct SeatCap {
  SlotId first;
  SlotId last;
  std::int64_t seats;
};

/// A problem as the engines see it: tables of costs, with no word of weights or kinds of rule. The whole
/// problem is one, and so is each stage of the paper's methods.
struct CostTables {
  CostTables(int examCount, int slotCount);

  int exams;
  int slots;
  std::vector<int> sizes;
  /// By exam and slot: the cost of being there, and the hard rules that it breaks.
  Grid<Cost> slotCost;
  Grid<int> slotRules;

  /// Sorted, each pair once.
  std::vector<Edge> edges;
  bool forbidConflicts = false;
  /// By two different slots, the cost for each student of an edge. Symmetric.
  Grid<Cost> pairCost;

  std::vector<TripletCount> triplets;
  /// By first * slots + second, and third: the cost for each student of a triplet. Symmetric.
  Grid<Cost> tripletCost;

  std::vector<Link> links;
  /// By the first exam's slot and the second's: 1 where the link is broken.
  std::vector<Grid<std::uint8_t>> linkTables;

  /// For costs that pairs and triplets cannot express.
  std::vector<Cohort> cohorts;
  std::function<Cost(Agenda, int timePercent)> cohortCost;

  std::vector<SeatCap> seatCaps;
  int maxUsedSlots;
  /// The slots of a full day, for moving whole days.
  int slotsPerDay = 1;

  /// In slotRules, for a slot that is closed: worse than any number of other rules.
  static constexpr int kClosed = 1 << 14;

  IdRange<ExamId> examIds() const { return IdRange<ExamId>(exams); }
  IdRange<SlotId> slotIds() const { return IdRange<SlotId>(slots); }
  Cost costOf(SlotId first, SlotId second, SlotId third) const {
    return tripletCost[first * slots + second][third];
  }
  bool isHard(const Edge& edge) const { return edge.rules > 0 || (forbidConflicts && edge.students > 0); }
  /// The slots in which the exam breaks the fewest rules. The engines use no others.
  std::vector<SlotId> allowedSlots(ExamId exam) const;
  /// Leaves the exam no other slot.
  void pin(ExamId exam, SlotId slot);
  /// Sorts the edges, and adds up those of one pair.
  void mergeEdges();

  /// Counts everything afresh.
  Rank rank(const Timetable& timetable) const;

  template <typename SlotOf>
  Cost costOf(const Cohort& cohort, SlotOf slotOf, std::vector<Appointment>& scratch) const {
    scratch = cohort.appointments;
    for (Appointment& appointment : scratch) appointment.slot = slotOf(appointment.exam);
    std::sort(scratch.begin(), scratch.end());
    return addTimes(0, cohort.students, cohortCost(scratch, cohort.timePercent));
  }
};

}  // namespace finals
