#pragma once

#include "search/cost/cost_tables.hpp"

namespace finals {

/// A smaller cost tables made from a larger one, by joining exams and leaving some out.
class Projection {
 public:
  static constexpr ExamId kLeftOut{-1};

  /// `target` gives each exam's id in the smaller cost tables, or kLeftOut. Exams with one target share a
  /// slot.
  explicit Projection(std::vector<ExamId> target);
  /// Keeps these exams, numbered in this order.
  static Projection keeping(const std::vector<ExamId>& kept, int examCount);
  static Projection keepingAll(int examCount);
  /// Joins the exams that hard rules put into one slot, unless `within` has them apart.
  static Projection joiningTied(const CostTables& tables, const Timetable& within = {});

  int size() const { return size_; }
  ExamId targetOf(ExamId exam) const { return target_[exam]; }

  /// An exam that is left out stays in its slot in `fixed`, where its edges, links and load still count.
  /// Without a slot there, or without `fixed`, it is ignored. Triplets and cohorts count among kept exams
  /// only.
  CostTables apply(const CostTables& whole, const Timetable& fixed = {}) const;

  /// The kept exams' slots. Joined exams take the slot of one of them.
  Timetable down(const Timetable& whole) const;
  /// `whole`, with the kept exams where `part` has them.
  Timetable up(const Timetable& part, Timetable whole = {}) const;

 private:
  void addEdges(const CostTables& whole, const Timetable& fixed, CostTables& part) const;
  void addLinks(const CostTables& whole, const Timetable& fixed, CostTables& part) const;
  void addGroups(const CostTables& whole, CostTables& part) const;

  std::vector<ExamId> target_;
  int size_ = 0;
};

}  // namespace finals
