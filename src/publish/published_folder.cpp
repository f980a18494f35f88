#include "publish/published_folder.hpp"

#include "model/basics/digest.hpp"
#include "read/source/bytes.hpp"
#include "write/disk/changeover.hpp"
#include "write/disk/disk.hpp"
#include "write/disk/output_folder.hpp"

namespace finals {
namespace {

namespace fs = std::filesystem;

std::set<std::string> fileNamesIn(const fs::path& folder) {
  std::set<std::string> names;
  std::error_code missing;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, missing)) {
    if (entry.is_regular_file(missing)) names.insert(entry.path().filename());
  }
  return names;
}

OutputFolder::Readers readersOf(const PublishedFolder& folder) {
  return folder.isSecret() ? OutputFolder::Readers::office : OutputFolder::Readers::everyone;
}

OutputFolder outputFor(const PublishedFolder& folder, const NamedFiles& files,
                       const std::vector<fs::path>& inputs) {
  std::vector<std::string> names = folder.ownNames();
  const std::set<std::string> own(names.begin(), names.end());
  for (const auto& file : files) names.push_back(file.first);
  return {folder.path(), inputs, names, [own](const fs::path& file) { return own.contains(file.filename()); },
          readersOf(folder)};
}

}  // namespace

PublishedFolder PublishedFolder::forEveryone(fs::path folder) {
  return {std::move(folder), "schedule.json", false};
}

PublishedFolder PublishedFolder::forOffice(fs::path folder) {
  return {std::move(folder), "contents.json", true};
}

InputError PublishedFolder::damaged() const {
  return {"damaged_file",
          {recordFile().string()},
          "this is not as finals publish wrote it",
          "Put back the file as it was published, or publish into another folder"};
}

Json PublishedFolder::record() const {
  std::error_code missing;
  if (!fs::exists(recordFile(), missing)) return {};
  try {
    Json record = parseJson(readBytes(recordFile(), limits::kUploadBytes), {recordFile().string()});
    if (record.at("format").get<int>() > kPublicationFormat) {
      throw InputError("newer_format", {recordFile().string()}, "a newer release of finals wrote this",
                       "Use that release, or publish into another folder");
    }
    record.at("files").get<std::vector<std::string>>();
    return record;
  } catch (const Json::exception&) {
    throw damaged();
  }
}

std::vector<std::string> PublishedFolder::ownNames() const {
  const Json stored = record();
  if (stored.is_null()) return {};
  const auto listed = stored["files"].get<std::set<std::string>>();
  std::vector<std::string> names;
  std::ranges::set_intersection(listed, fileNamesIn(folder_), std::back_inserter(names));
  return names;
}

NamedFiles PublishedFolder::ownFiles() const {
  NamedFiles files;
  for (const std::string& name : ownNames()) files[name] = readBytes(folder_ / name, limits::kFileBytes);
  return files;
}

std::string PublishedFolder::ownFile(const std::string& name) const {
  return std::ranges::count(ownNames(), name) > 0 ? readBytes(folder_ / name, limits::kFileBytes) : "";
}

std::vector<std::string> PublishedFolder::editedNames() const {
  Json stored = record();
  const Json& digests = stored["digests"];
  std::vector<std::string> names;
  for (const std::string& name : ownNames()) {
    if (digests.contains(name) && digests[name] != digestOf(readBytes(folder_ / name, limits::kFileBytes)))
      names.push_back(name);
  }
  return names;
}

std::vector<std::string> PublishedFolder::otherNames() const {
  std::vector<std::string> names;
  std::ranges::set_difference(fileNamesIn(folder_), ownNames(), std::back_inserter(names));
  std::erase_if(names, [](const std::string& name) { return name.starts_with('.'); });
  return names;
}

void PublishedFolder::settle() const {
  if (!fs::is_directory(folder_)) return;
  const disk::FolderLock lock(folder_);
  Changeover(folder_).settle();
}

void PublishedFolder::prepare() const {
  std::error_code unsupported;
  const bool isNew = !fs::exists(folder_, unsupported);
  const OutputFolder settled(folder_, {}, {}, isOwnResult, readersOf(*this));
  const bool open = (fs::status(folder_).permissions() & fs::perms::others_all) != fs::perms::none;
  if (secret_ && (isNew || open))
    fs::permissions(folder_, fs::perms::group_all | fs::perms::others_all, fs::perm_options::remove,
                    unsupported);
}

void PublishedFolder::addRecord(NamedFiles& files, const Json& more) const {
  Json record{{"format", kPublicationFormat}, {"files", Json::array()}};
  files[recordName_];
  for (const auto& file : files) record["files"].push_back(file.first);
  record.update(more);
  for (const auto& [name, bytes] : files) {
    if (name != recordName_) record["digests"][name] = digestOf(bytes);
  }
  files[recordName_] = jsonText(record, 1);
}

void PublishedFolder::check(const NamedFiles& files, const std::vector<fs::path>& inputs) const {
  outputFor(*this, files, inputs);
}

void PublishedFolder::write(const NamedFiles& files, const std::vector<fs::path>& inputs) const {
  std::set<std::string> ownerOnly;
  for (const auto& file : files) {
    if (secret_) ownerOnly.insert(file.first);
  }
  outputFor(*this, files, inputs).publish(files, ownerOnly);
}

}  // namespace finals
