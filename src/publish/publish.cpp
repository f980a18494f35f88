#include "publish/publish.hpp"

#include <fmt/core.h>

#include "publish/office/changed_students.hpp"
#include "publish/office/office_files.hpp"
#include "publish/public/public_files.hpp"
#include "publish/warnings.hpp"
#include "read/text/bytes.hpp"
#include "read/text/text.hpp"
#include "write/disk/disk.hpp"
#include "write/disk/output_folder.hpp"
#include "write/disk/public_place.hpp"
#include "write/files/zip.hpp"

namespace finals {
namespace {

namespace fs = std::filesystem;

Edition editionAt(fs::path path) {
  if (path.filename() == "schedule.json") path = path.parent_path();
  for (const fs::path& place : {path / "public", path}) {
    if (std::optional<Edition> found = storedEdition(PublishedFolder::forEveryone(place))) return *found;
  }
  throw InputError(
      {path.string()}, "no publication is here",
      "Name a folder that finals publish wrote. To compare with a schedule, publish that one first");
}

/// The schedule for the public, and whether it was marked against an earlier one.
std::pair<Edition, bool> nextEdition(const Problem& problem, const Timetable& timetable,
                                     const PublishOptions& options, Notes& notes) {
  Edition edition = editionOf(problem, timetable, options.now, notes);
  const bool named = !options.earlier.empty();
  const std::optional<Edition> earlier =
      named           ? editionAt(options.earlier)
      : options.fresh ? std::nullopt
                      : storedEdition(PublishedFolder::forEveryone(options.folder / "public"));
  if (!earlier) return {edition, false};
  if (isSameTerm(*earlier, edition) || (named && earlier->isDated() == edition.isDated())) {
    notes.push_back(markChanges(edition, *earlier));
    return {edition, true};
  }
  notes.emplace_back("The earlier publication is for other dates, so nothing is marked as changed.");
  // Two terms may have one title.
  if (edition.termKey == earlier->termKey)
    edition.termKey += " " + edition.entries.front().where.hours.dateText();
  return {edition, false};
}

/// Beside the earlier publication that was named, or else the one that is being replaced.
PublishedFolder earlierOffice(const PublishedFolder& office, const PublishOptions& options) {
  if (options.earlier.empty()) return office;
  const fs::path named =
      options.earlier.filename() == "schedule.json" ? options.earlier.parent_path() : options.earlier;
  for (const fs::path& place : {named / "office", named / "../office"}) {
    if (PublishedFolder found = PublishedFolder::forOffice(place); !found.ownNames().empty()) return found;
  }
  return office;
}

/// `continues` says that an earlier publication was of the same term.
NamedFiles officeFiles(const PublishedFolder& office, const Reading& reading, const Timetable& timetable,
                       const PublishOptions& options, bool continues, Publication& publication) {
  Json earlier = office.record();
  const ExamDays days = planExamDays(reading, timetable, options.fresh ? Json() : earlier["duties"],
                                     options.seconds, publication);
  NamedFiles files;
  addOfficeTables(days, files);
  if (continues) addChangedStudents(earlierOffice(office, options), files, publication.notes);
  addOfficePages(days, publication, files);
  office.addRecord(files, {{"duties", dutiesJson(days)}});
  return files;
}

Publication judged(const Problem& problem, const Timetable& timetable) {
  const Evaluation evaluation = evaluate(problem, timetable);
  return {.warnings = warningsOf(problem, timetable, evaluation),
          .breaksRules = !evaluation.violations.empty()};
}

}  // namespace

Publication publishTerm(const Reading& reading, const Timetable& timetable,
                        const PublishOptions& options) try {
  if (options.folder.empty())
    throw InputError({}, "the folder to publish into has no name", "Give one with --out");
  if (!options.earlier.empty()) editionAt(options.earlier);
  const Problem& problem = reading.problem;
  const PublishedFolder everyone = PublishedFolder::forEveryone(options.folder / "public");
  const PublishedFolder office = PublishedFolder::forOffice(options.folder / "office");
  requirePrivatePlace(options.folder);
  fs::create_directories(options.folder);
  const disk::FolderLock lock(options.folder);
  everyone.prepare();
  office.prepare();
  if (fs::equivalent(everyone.path(), office.path()) || fs::equivalent(everyone.path(), options.folder)) {
    throw InputError({everyone.path().string()}, "this link would put the office's files before the public",
                     "Let it lead to a folder of its own");
  }

  Publication publication = judged(problem, timetable);
  const auto [edition, continues] = nextEdition(problem, timetable, options, publication.notes);
  NamedFiles forEveryone = publicFiles(edition, reading.publishing.note, publication.notes);
  everyone.addRecord(forEveryone, editionJson(edition));
  everyone.check(forEveryone, reading.files);
  addWarning(publication.warnings,
             "public/ holds files that finals did not write. See that they may be public",
             everyone.otherNames());
  const NamedFiles forOffice = officeFiles(office, reading, timetable, options, continues, publication);

  office.write(forOffice, reading.files);
  try {
    everyone.write(forEveryone, reading.files);
  } catch (const InputError& error) {
    throw InputError({},
                     fmt::format("office/ is new, but public/ could not be written. {}", trim(error.what())),
                     "Then publish again");
  }
  publication.publicFiles = everyone.ownNames();
  publication.officeFiles = office.ownNames();
  return publication;
} catch (const std::system_error& error) {
  throw writeFault(options.folder, error);
}

Publication previewPublication(const Reading& reading, const Timetable& timetable,
                               const PublishOptions& options) {
  Publication publication = judged(reading.problem, timetable);
  nextEdition(reading.problem, timetable, options, publication.notes);
  publication.publicFiles = PublishedFolder::forEveryone(options.folder / "public").ownNames();
  publication.officeFiles = PublishedFolder::forOffice(options.folder / "office").ownNames();
  return publication;
}

std::string publicationZip(const fs::path& folder, const std::string& part) {
  const bool secret = part != "public";
  const PublishedFolder source = secret ? PublishedFolder::forOffice(folder / "office")
                                        : PublishedFolder::forEveryone(folder / "public");
  if (source.ownNames().empty()) throw InputError({}, "nothing has been published yet", "Publish first");
  const disk::FolderLock lock(folder);
  NamedFiles files;
  for (const std::string& name : source.ownNames())
    files[name] = readBytes(source.path() / name, limits::kFileBytes);
  return zipOf(files, secret);
}

}  // namespace finals
