#pragma once

#include <chrono>
#include <filesystem>

#include "model/timetable.hpp"
#include "read/reader.hpp"

namespace finals {

struct PublishOptions {
  /// Gets `public` and `office`.
  std::filesystem::path folder;
  /// The publication to mark changes against. Where empty, it is the one in `folder`, if that is of this
  /// term.
  std::filesystem::path earlier;
  /// Publishes as for the first time.
  bool fresh = false;
  /// The most that giving out the duties may take.
  double seconds = 8;
  std::chrono::sys_seconds now = std::chrono::floor<std::chrono::seconds>(std::chrono::system_clock::now());
};

/// Something that the office must know before anyone relies on the schedule. It may tell of single students.
struct PublishWarning {
  std::string heading;
  /// The first few cases.
  std::vector<std::string> cases;
};

struct Publication {
  std::vector<PublishWarning> warnings;
  bool breaksRules = false;
  /// For the user: what changed, what was taken from where, and what is missing.
  std::vector<std::string> notes;
  /// The names in each of the two folders.
  std::vector<std::string> publicFiles;
  std::vector<std::string> officeFiles;
};

/// Writes the two folders, each in one step, whatever the warnings. Every exam must have a slot. Any thread
/// may call it, and bad input throws InputError.
Publication publishTerm(const Reading& reading, const Timetable& timetable, const PublishOptions& options);

/// What publishing would warn of and mark, short of the duties. It writes nothing, and its files are those
/// that are there now.
Publication previewPublication(const Reading& reading, const Timetable& timetable,
                               const PublishOptions& options);

/// What was published in `folder` as an archive. `part` is "public" or "office".
std::string publicationZip(const std::filesystem::path& folder, const std::string& part);

}  // namespace finals
