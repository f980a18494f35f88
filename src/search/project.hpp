#pragma once

#include "search/placement.hpp"

namespace finals {

/// A smaller placement made from a larger one, by joining exams and leaving some out.
class Projection {
 public:
  static constexpr ExamId kLeftOut{-1};

  /// `target` gives each exam's id in the smaller placement, or kLeftOut. Exams with one target share a slot.
  explicit Projection(std::vector<ExamId> target);
  /// Keeps these exams, numbered in this order.
  static Projection keeping(const std::vector<ExamId>& kept, int examCount);
  /// Joins the exams that hard rules put into one slot.
  static Projection joiningTied(const Placement& placement);

  int size() const { return size_; }
  ExamId targetOf(ExamId exam) const { return target_[exam]; }

  /// An exam that is left out stays in its slot in `fixed`, where its edges, links and seats still count.
  /// Without a slot there, or without `fixed`, it is ignored. Triplets and rosters count among kept exams
  /// only.
  Placement apply(const Placement& whole, const Schedule& fixed = {}) const;

  /// The kept exams' slots. Joined exams take the slot of one of them.
  Schedule down(const Schedule& whole) const;
  /// `whole`, with the kept exams where `part` has them.
  Schedule up(const Schedule& part, Schedule whole = {}) const;

 private:
  void addEdges(const Placement& whole, const Schedule& fixed, Placement& part) const;
  void addLinks(const Placement& whole, const Schedule& fixed, Placement& part) const;
  void addGroups(const Placement& whole, Placement& part) const;

  std::vector<ExamId> target_;
  int size_ = 0;
};

}  // namespace finals
