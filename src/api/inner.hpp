/// What the classes of the public header hold.
#pragma once

#include "finals.hpp"
#include "methods/method.hpp"
#include "read/reader.hpp"
#include "read/tables/table.hpp"
#include "read/times/schedule_file.hpp"
#include "score/changes.hpp"
#include "score/evaluation.hpp"

namespace finals {

/// InputError is private, so that it is free to change.
template <typename Work>
auto withPublicErrors(Work work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw BadInput(error.what(), error.origin().file, error.origin().line);
  }
}

/// The caller may change its working folder between reading and writing.
inline void anchor(std::vector<std::filesystem::path>& files) {
  for (std::filesystem::path& file : files) file = std::filesystem::absolute(file);
}

inline namespace v1 {

struct [[gnu::visibility("hidden")]] Rows::Data {
  std::string name;
  /// Just one.
  std::vector<Table> sheets;
  int lines = 0;
};

struct [[gnu::visibility("hidden")]] Schedule::Data {
  /// Or the name of the sheets.
  std::filesystem::path file;
  std::vector<Table> sheets;

  /// With `read`, which is readSchedule or readEarlierSchedule. Adds a real file to `inputs`.
  ScheduleReading readWith(decltype(readSchedule) read, const Problem& problem,
                           std::vector<std::filesystem::path>& inputs) const;
};

struct [[gnu::visibility("hidden")]] Result::Data {
  Problem problem;
  std::vector<std::filesystem::path> inputs;
  Solution solution;
  /// What a repair began with.
  std::optional<ScheduleReading> earlier = std::nullopt;
  Evaluation evaluation = evaluate(problem, solution.timetable);

  std::vector<Change> changes() const;
};

struct [[gnu::visibility("hidden")]] Term::Data {
  Reading reading;
};

}  // namespace v1
}  // namespace finals
