#pragma once

#include "model/run.hpp"
#include "read/reader.hpp"
#include "server/project.hpp"

namespace finals {

/// A draft, read and ready to be asked about. It never changes, so requests share it without a lock.
struct Snapshot {
  /// A fault in the draft is kept in `fault`, so that the page can show it beside its cause.
  Snapshot(Draft given, ProblemReader& reader, const std::filesystem::path& folder);

  /// These throw InputError where there is none yet.
  const Problem& problem() const;
  const Timetable& timetable() const;

  Draft draft;
  Json settings = Json::object();
  std::optional<Reading> reading;
  TablePreview preview;
  /// A Fault of web/schema/state.json, or null.
  Json fault;
  /// Empty before the first solve. Otherwise every exam has a slot.
  Layout layout;
  /// The exams that the board has no slot for, and that stand in the best one that was free.
  std::vector<ExamId> provisional;
};

/// Without the project's folder in the names of its files.
std::string withoutFolder(std::string message, const std::filesystem::path& folder);

}  // namespace finals
