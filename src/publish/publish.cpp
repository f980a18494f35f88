#include "publish/publish.hpp"

#include <fmt/core.h>

#include <optional>
#include <set>

#include "publish/kept_copies.hpp"
#include "publish/losses.hpp"
#include "publish/office/changed_students.hpp"
#include "publish/office/office_files.hpp"
#include "publish/public/public_files.hpp"
#include "publish/public/public_rooms.hpp"
#include "publish/setbacks.hpp"
#include "publish/warnings.hpp"
#include "read/text/text.hpp"
#include "write/disk/disk.hpp"
#include "write/disk/output_folder.hpp"
#include "write/disk/public_place.hpp"
#include "write/files/zip.hpp"

namespace finals {
namespace {

namespace fs = std::filesystem;

/// The publication that the user named. Where it is only a public folder, `present` lends its office.
StoredPublication namedPublication(fs::path path, const StoredPublication& present) {
  if (path.filename() == "schedule.json") path = path.parent_path();
  PublishedFolder office = present.office;
  for (const fs::path& place : {path / "../office", path / "office"}) {
    if (PublishedFolder found = PublishedFolder::forOffice(place); !found.ownNames().empty()) office = found;
  }
  for (const fs::path& place : {path / "public", path}) {
    if (StoredPublication found{PublishedFolder::forEveryone(place), office}; found.edition) return found;
  }
  throw InputError(
      "not_published", {path.string()}, "no publication is here",
      "Name a folder that finals publish wrote. To compare with a schedule, publish that one first");
}

/// No option lets students' records stand before the public, whether this run or another put them there.
void requireNoRecordsInPublic(const StoredPublication& present, const Reading& reading,
                              const fs::path& folder) {
  const fs::path& open = present.everyone.path();
  requirePrivatePlace(folder);
  if (liesWithin(folder, open) || liesWithin(present.office.path(), open)) {
    throw InputError("unsafe_access", {open.string()},
                     "a link would put the office's files before the public",
                     "Let public and office each be a folder of its own");
  }
  requirePrivatePlace(present.office.path());
  const auto refuse = [&](const fs::path& file) {
    throw InputError(
        "unsafe_access", {file.string()},
        "this file is for the office, but a web server would hand it out with the rest of public/",
        "Move it elsewhere, with the files that belong to it, and publish again");
  };
  const std::vector<std::string> own = present.everyone.ownNames();
  for (const fs::path& input : reading.files) {
    if (std::ranges::count(own, input.filename().string()) == 0 && liesWithin(input, open)) refuse(input);
  }
  static const std::set<fs::path> officeNames{"students.csv", "letters.csv",    "changed-students.csv",
                                              "make-ups.csv", "summary.json",   "runs.csv",
                                              "office.zip",   "workbench.json", "office.sqlite"};
  std::error_code missing;
  for (const fs::path& file :
       fs::recursive_directory_iterator(open, fs::directory_options::skip_permission_denied, missing)) {
    if (officeNames.contains(file.filename())) refuse(file);
  }
}

/// A publication that is worked out, short of its duties, and not yet written.
struct PendingPublication {
  Publication publication;
  Edition edition;
  ExamDays days;
  /// The office folder of the publication that it continues.
  std::optional<PublishedFolder> earlierOffice;
  /// Whether the one that it replaces holds something that it lacks.
  bool losesRecords = false;
};

PendingPublication examine(const Reading& reading, const Timetable& timetable,
                           const PublishOptions& options) {
  const Problem& problem = reading.problem;
  const StoredPublication present = StoredPublication::in(options.folder);
  requireNoRecordsInPublic(present, reading, options.folder);
  const bool named = !options.earlier.empty();
  const StoredPublication earlier = named ? namedPublication(options.earlier, present) : present;

  Publication publication = judgeSchedule(problem, timetable);
  addWarning(publication.objections, "Some exams only stand where there was space, and are not yet scheduled",
             options.unscheduled);
  Edition edition = editionOf(problem, timetable, options.now, publication.notes);
  const auto isContinued = [&](const Edition& old) {
    const bool isNamed =
        named && old.termKey == earlier.edition->termKey && old.published == earlier.edition->published;
    return isNamed ? old.isDated() == edition.isDated() : isSameTerm(old, edition);
  };
  const bool continues = !options.fresh && earlier.edition && isContinued(*earlier.edition);
  // A term that gets its first dates has none to mark changes against, and loses nothing.
  const bool replacesOtherTerm =
      present.edition && !isContinued(*present.edition) && (present.edition->isDated() || !edition.isDated());

  Notes roomNotes;
  addPublicRooms(edition, problem, timetable, continues ? &*earlier.edition : nullptr, roomNotes);
  if (continues) {
    publication.notes.note("changes", {}, markChanges(edition, *earlier.edition));
  } else if (earlier.edition && !options.fresh) {
    publication.notes.note(
        "other_term", {},
        "the earlier publication is for other dates or another term, so nothing is marked as changed");
    // Two terms may have one title.
    if (edition.termKey == earlier.edition->termKey)
      edition.termKey += " " + edition.entries.front().where.hours.dateText();
  }
  publication.notes.add(roomNotes);
  Json record = present.office.record();
  ExamDays days = planExamDays(reading, timetable, options.fresh ? Json() : record["duties"], publication);

  std::vector<PublishWarning> losses;
  if (replacesOtherTerm) {
    losses.push_back({"The publication of another term would be lost",
                      {"It is " + termText(*present.edition) + ".", "This one is " + termText(edition) + ".",
                       "Publish each term into a folder of its own."}});
  } else {
    losses = lossesAgainst(present, edition, days);
  }
  if (named && continues && losses.empty()) losses = harmAgainst(earlier, edition, days);
  if (!options.fresh)
    publication.objections.insert(publication.objections.end(), losses.begin(), losses.end());
  publication.publicFiles = present.everyone.ownNames();
  publication.officeFiles = present.office.ownNames();
  publication.kept = lastKeptCopy(options.folder);
  return {std::move(publication), std::move(edition), std::move(days),
          continues ? std::optional(earlier.office) : std::nullopt, !losses.empty()};
}

/// The caller holds the folder's lock.
Publication writePending(PendingPublication pending, const Reading& reading, const PublishOptions& options) {
  Publication& publication = pending.publication;
  const auto [everyone, office, replaced] = StoredPublication::in(options.folder);
  everyone.prepare();
  office.prepare();
  publication.warnings.insert(publication.warnings.begin(), publication.objections.begin(),
                              publication.objections.end());
  publication.objections.clear();

  NamedFiles forEveryone = publicFiles(pending.edition, reading.publishing.note, publication.notes);
  everyone.addRecord(forEveryone, editionJson(pending.edition));
  everyone.check(forEveryone, reading.files);
  addWarning(publication.warnings,
             "public/ holds files that finals did not write. See that they may be public",
             everyone.otherNames());

  giveOutDuties(pending.days, options.seconds, publication);
  NamedFiles forOffice;
  addOfficeTables(pending.days, forOffice);
  if (pending.earlierOffice) addChangedStudents(*pending.earlierOffice, forOffice, publication.notes);
  addOfficePages(pending.days, publication, forOffice);
  office.addRecord(forOffice,
                   {{"duties", dutiesJson(pending.days)}, {"standing", standingJson(pending.days)}});
  office.check(forOffice, reading.files);

  if (const fs::path copy = options.anyway || pending.losesRecords ? keepCopy(options.folder) : fs::path();
      !copy.empty()) {
    publication.kept = copy;
    publication.notes.note("kept_publication", {copy}, "the earlier publication is kept here");
  }
  office.write(forOffice, reading.files);
  try {
    everyone.write(forEveryone, reading.files);
  } catch (const InputError& error) {
    Notice notice = error.notice();
    notice.text = "office/ is new, but public/ could not be written: " + notice.text;
    notice.remedy.advice += ". Then publish again";
    throw InputError(notice);
  }
  publication.publicFiles = everyone.ownNames();
  publication.officeFiles = office.ownNames();
  return std::move(publication);
}

std::string refusalText(const Publication& publication) {
  std::string text = "Nothing was published";
  for (const PublishWarning& objection : publication.objections) text += ". " + objection.heading;
  return text;
}

}  // namespace

PublicationRefused::PublicationRefused(Publication publication)
    : InputError(
          "publication_refused", {}, refusalText(publication),
          "Mend that, or publish anyway (--anyway), which keeps any earlier publication beside the new "
          "one"),
      publication_(std::move(publication)) {}

Publication publishTerm(const Reading& reading, const Timetable& timetable,
                        const PublishOptions& options) try {
  if (options.folder.empty())
    throw InputError("bad_folder", {}, "the folder to publish into has no name", "Give one");
  const auto approved = [&] {
    PendingPublication pending = examine(reading, timetable, options);
    if (!options.anyway && !pending.publication.objections.empty())
      throw PublicationRefused(std::move(pending.publication));
    return pending;
  };
  // The folder is not made for a run that is refused. It is looked at again once it can be locked.
  if (!fs::is_directory(options.folder)) approved();
  fs::create_directories(options.folder);
  const disk::FolderLock lock(options.folder);
  for (const PublishedFolder& part : {PublishedFolder::forEveryone(options.folder / "public"),
                                      PublishedFolder::forOffice(options.folder / "office")})
    part.settle();
  return writePending(approved(), reading, options);
} catch (const std::system_error& error) {
  throw writeFault(options.folder, error);
}

Publication previewPublication(const Reading& reading, const Timetable& timetable,
                               const PublishOptions& options) {
  std::optional<disk::FolderLock> lock;
  if (fs::is_directory(options.folder)) lock.emplace(options.folder);
  return examine(reading, timetable, options).publication;
}

std::string publicationZip(const fs::path& folder, const std::string& part) {
  const bool earlier = part == "earlier";
  const fs::path source = earlier ? lastKeptCopy(folder) : folder;
  NamedFiles files;
  if (fs::is_directory(source)) {
    const disk::FolderLock lock(folder);
    for (const PublishedFolder& one :
         {PublishedFolder::forEveryone(source / "public"), PublishedFolder::forOffice(source / "office")}) {
      const std::string name = one.path().filename();
      if (!earlier && name != part) continue;
      for (auto& [file, bytes] : one.ownFiles())
        files[earlier ? (fs::path(name) / file).string() : file] = std::move(bytes);
    }
  }
  if (files.empty()) throw InputError("not_published", {}, "nothing has been published yet", "Publish first");
  return zipOf(files, part != "public");
}

}  // namespace finals
