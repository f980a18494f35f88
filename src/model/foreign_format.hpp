#pragma once

#include <filesystem>
#include <limits>
#include <string>
#include <vector>

#include "model/timetable.hpp"

namespace finals {

/// Stands for a bound where totals can be negative.
inline constexpr Cost kNoBound = std::numeric_limits<Cost>::min();

/// One part of a foreign format's total, under its name there.
struct Criterion {
  std::string key;
  std::string label;
  double value = 0;
  double weight = 0;
};

/// What is left of another program's format once its problem is translated: its own way to add up a total,
/// which may be finer than a Cost, and its solution file.
class ForeignFormat {
 public:
  ForeignFormat() = default;
  ForeignFormat(const ForeignFormat&) = delete;
  ForeignFormat& operator=(const ForeignFormat&) = delete;
  virtual ~ForeignFormat() = default;

  virtual std::vector<Criterion> criteria(const Timetable& timetable) const = 0;
  /// No total is below it.
  virtual Cost lowestTotal() const = 0;

  virtual std::string solutionName() const = 0;
  virtual std::string solutionText(const Timetable& timetable) const = 0;
  /// Tells its solutions from our own schedules.
  virtual bool isSolution(const std::filesystem::path& file) const = 0;
  /// Where it must be `whole`, throws InputError unless the file places every exam. Otherwise the others get
  /// kNoSlot.
  virtual Timetable readSolution(const std::filesystem::path& file, bool whole) const = 0;
};

}  // namespace finals
