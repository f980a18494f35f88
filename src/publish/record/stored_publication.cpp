#include "publish/record/stored_publication.hpp"

#include <algorithm>
#include <string>

#include "model/basics/digest.hpp"
#include "publish/public/public_files.hpp"
#include "read/cells/values.hpp"
#include "read/source/bytes.hpp"
#include "write/disk/disk.hpp"
#include "write/disk/replace_files.hpp"

namespace finals {
namespace {

namespace fs = std::filesystem;

/// Comes into `office` with the record, and goes when the run ends. It holds the stateOf the `public` that is
/// to be replaced, so that no file which the user has edited since is.
constexpr const char* kUnfinished = ".finals-unfinished";
constexpr std::string_view kKeptPrefix = "earlier-";

std::string stateOf(const PublishedFolder& folder) {
  std::string digests;
  for (const std::string& name : folder.ownNames()) digests += name + digestOf(folder.ownFile(name));
  return digestOf(digests);
}

long long lastKeptNumber(const fs::path& folder) {
  int last = 0;
  std::error_code missing;
  for (const fs::path& entry : fs::directory_iterator(folder, missing)) {
    if (const std::string name = entry.filename(); name.starts_with(kKeptPrefix))
      last = std::max(last, parseWhole(name.substr(kKeptPrefix.size())).value_or(0));
  }
  return last;
}

}  // namespace

StoredPublication::StoredPublication(const fs::path& publicFolder, const fs::path& officeFolder)
    : everyone(PublishedFolder::forEveryone(publicFolder)), office(PublishedFolder::forOffice(officeFolder)) {
  std::error_code missing;
  wasCutShort = fs::exists(officeFolder / kUnfinished, missing);
  std::optional<Edition> shown = storedEdition(everyone);
  record = storedRecord(office, shown);
  // The two differ where the user names a public folder from elsewhere. That is what people saw.
  const bool isBehind =
      wasCutShort && record.edition && fs::equivalent(publicFolder / "..", officeFolder / "..", missing);
  if (shown && !isBehind) record.edition = std::move(shown);
}

NamedFiles renderPublic(const PublishedFolder& everyone, const PublicationRecord& record, Notes& notes) {
  NamedFiles files = publicFiles(record.edition.value(), record.note, notes);
  everyone.addIndex(files, editionJson(record.edition.value()));
  return files;
}

void commitPublication(const StoredPublication& present, NamedFiles forOffice, const NamedFiles& forEveryone,
                       const std::vector<fs::path>& inputs) {
  forOffice[kUnfinished] = stateOf(present.everyone);
  present.office.write(forOffice, inputs);
  try {
    present.everyone.write(forEveryone, inputs);
  } catch (const InputError& error) {
    Notice notice = error.notice();
    notice.text = "the publication is stored in office/, but public/ could not be written: " + notice.text;
    notice.remedy.advice += ". Then publish again, which finishes it";
    throw InputError(notice);
  }
  // If it stays, the next list of changes only repeats this one's rows.
  std::error_code stays;
  fs::remove(present.office.path() / kUnfinished, stays);
}

void finishPublication(const fs::path& folder, const std::vector<fs::path>& inputs) {
  for (const fs::path& part : {folder / "public", folder / "office"}) {
    if (!fs::is_directory(part)) continue;
    const disk::FolderLock lock(part);
    settleFolder(part);
  }
  const fs::path mark = folder / "office" / kUnfinished;
  if (!fs::exists(mark) || !fs::exists(folder / "office/contents.json")) return;
  const StoredPublication present(folder);
  if (readBytes(mark, limits::kFileBytes) != stateOf(present.everyone)) return;
  Notes alreadyRecorded;
  present.everyone.write(renderPublic(present.everyone, present.record, alreadyRecorded), inputs);
}

fs::path keepCopy(const StoredPublication& present, const fs::path& folder) {
  const fs::path partial = folder / ".finals-copying";
  fs::remove_all(partial);
  PublishedFolder::forOffice(partial / "office").write(present.office.ownFiles());
  PublishedFolder::forEveryone(partial / "public").write(present.everyone.ownFiles());
  fs::rename(partial, folder / (std::string(kKeptPrefix) + std::to_string(lastKeptNumber(folder) + 1)));
  return lastKeptCopy(folder);
}

fs::path lastKeptCopy(const fs::path& folder) {
  const long long last = lastKeptNumber(folder);
  return last > 0 ? folder / (std::string(kKeptPrefix) + std::to_string(last)) : fs::path();
}

}  // namespace finals
