#pragma once

#include "model/problem.hpp"
#include "study/study.hpp"

namespace finals {

struct PlannedRun {
  /// Its place in the full grid.
  std::int64_t cell = 0;
  int term = 0;
  /// By factor, the index of its value.
  std::vector<int> levels;
  std::string method;
  std::uint64_t seed = 1;
  /// A digest of everything that decides the result, the input files' contents included.
  std::string id;
  Problem problem;
  /// Why these settings give no problem, where they do not go together.
  std::string fault;
};

struct Plan {
  Study study;
  std::vector<PlannedRun> runs;
  /// By term: the problem without the varied settings, whose weights score all of its runs alike.
  std::vector<Problem> references;
  Notes notes;
  std::vector<std::filesystem::path> files;
};

/// Reads each term once, and the settings of every run. Throws InputError for a key or a value that no run
/// can have, and for too many runs. With `cells`, plans only those runs.
Plan makePlan(const Study& study, const std::vector<std::int64_t>& cells = {});

}  // namespace finals
