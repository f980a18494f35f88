#pragma once

#include "methods/paper/stage_problem.hpp"
#include "mip/model.hpp"

namespace finals {

/// A stage as an integer program.
struct StageModel {
  mip::Model model;
  /// By exam and slot, the variable that puts it there, or -1.
  Grid<int> places;
  /// Sets the variables that Model::derive cannot, for a solution of the cost tables. May be empty.
  std::function<void(const Timetable&, std::vector<double>&)> encodeRest;

  std::vector<double> encode(const Timetable& solution) const;
  Timetable decode(const std::vector<double>& values, const CostTables& tables) const;
};

/// What stands for each of the cost tables's exams in names. Empty for a model without names.
using Labels = std::vector<std::string>;

/// Min_Conflict_IP, Zero_Conflict_IP and Schedule_IP, with the appendix's rows for rules and seats. They
/// differ only in their costs. The cost tables's triplets and cohorts are not part of it.
StageModel assignmentModel(const CostTables& tables, const Labels& labels);
/// At least as many as that model's terms.
std::int64_t assignmentModelSize(const CostTables& tables);

}  // namespace finals
