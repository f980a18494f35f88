#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

namespace finals {

/// A setting that a study varies. The keys "seed" and "method" are the search's.
struct Factor {
  std::string key;
  /// As after --set.
  std::vector<std::string> values;
};

/// What a sweep is asked to do.
struct Study {
  std::vector<std::string> terms;
  /// For every run.
  std::vector<std::string> overrides;
  std::vector<Factor> factors;
  std::string method = "anneal";
  std::string engine = "auto";
  std::uint64_t seed = 1;
  /// For each run. With iterations, the clock does not count.
  double seconds = 2;
  std::int64_t iterations = 0;
  /// So many runs drawn from the grid, or 0 for all.
  int sample = 0;
  /// The column of runs.csv that the forest explains.
  std::string explain = "reschedules";
};

/// Reads KEY=V1,V2. A value may be a list in brackets, or a range such as 16..24 or 150..350:50.
Factor parseFactor(const std::string& text);

/// Whether the file holds a study rather than a term.
bool isStudyFile(const std::filesystem::path& file);
Study readStudyFile(const std::filesystem::path& file);

/// The arguments of `finals sweep` that give the same runs.
std::vector<std::string> argumentsOf(const Study& study);

}  // namespace finals
