#pragma once

#include <filesystem>
#include <memory>

#include "model/problem.hpp"

namespace finals::itc {

/// Reads a .exam file of the examination track of ITC-2007.
Problem read(const std::filesystem::path& file);

/// The section [InstitutionalWeightings].
struct Weightings {
  int twoInARow = 0;
  int twoInADay = 0;
  /// A distance in periods.
  int spread = 0;
  int mixedDurations = 0;
  /// So many of the largest exams pay the weight in so many of the last periods.
  int largest = 0;
  int lastPeriods = 0;
  int frontLoad = 0;
};

/// By exam, whether it is among the largest. Of two equal ones, the earlier counts as larger.
std::vector<bool> largestExams(const Enrollment& enrollment, int count);

/// `problem` has a seating group for each exam, with the same number.
std::shared_ptr<const ForeignFormat> formatOf(const Problem& problem, const Weightings& weightings);

}  // namespace finals::itc
