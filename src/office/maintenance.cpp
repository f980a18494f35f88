#include "office/maintenance.hpp"

#include <fmt/core.h>
#include <pwd.h>
#include <sys/stat.h>
#include <unistd.h>

#include "office/access/office_file.hpp"
#include "office/store/project_copy.hpp"
#include "office/store/terms.hpp"
#include "read/text/text.hpp"
#include "server/workbench.hpp"
#include "write/disk/output_folder.hpp"

namespace finals::office {
namespace {

namespace fs = std::filesystem;

/// What root has made must pass to the user whom the server runs as, who owns the office's folder.
void handOver(const fs::path& path, const fs::path& officeFolder) {
  struct stat owner {};
  if (geteuid() != 0 || stat(officeFolder.c_str(), &owner) != 0) return;
  std::vector<fs::path> paths;
  if (fs::is_directory(path)) paths.assign(fs::recursive_directory_iterator(path), {});
  paths.push_back(path);
  for (const fs::path& one : paths) {
    if (lchown(one.c_str(), owner.st_uid, owner.st_gid) != 0)
      throw writeFault(one, std::system_error(errno, std::generic_category()));
  }
}

/// The server makes the folder, so that it is the server's own.
const fs::path& startedFolder(const OfficeFile& office) {
  if (access((office.folder / kRecordsFile).c_str(), W_OK) != 0) {
    throw InputError(
        {office.folder},
        errno == ENOENT ? "there is no office in this folder yet" : "this folder is closed to you",
        errno == ENOENT ? "Start the server once" : "Run this with sudo");
  }
  return office.folder;
}

/// The database is copied first. Each project then holds all of its edits, and its journal gives the later
/// ones to the history when the backup is opened.
int copyOffice(Records& records, const fs::path& folder) {
  records.database.run("VACUUM INTO ?", {(folder / kRecordsFile).string()});
  Records copy(folder);
  std::map<std::string, ProjectCopy> projects;
  for (const Json& term : allTerms(copy)) projects.emplace(term["id"], records.termFolder(term["id"]));
  for (const auto& [id, project] : projects) {
    project.writeTo(copy.termFolder(id));
    if (findTerm(records, id).is_null())
      throw InputError({}, fmt::format("the term {} was deleted meanwhile", id), "Run this again");
  }
  eraseLeftovers(copy);
  return static_cast<int>(projects.size());
}

}  // namespace

int backUp(const fs::path& officeFile, const fs::path& out) {
  umask(S_IRWXG | S_IRWXO);
  Records records(startedFolder(OfficeFile(officeFile)));
  fs::path unfinished;
  try {
    const fs::path folder = fs::weakly_canonical(fs::absolute(out) / "x").parent_path();
    if (fs::exists(folder))
      throw InputError({out}, "this exists already, and a backup replaces nothing", "Name a new folder");
    if (*folder.lexically_relative(records.folder).begin() != "..")
      throw InputError({out}, "this lies within the office's own folder", "Name a folder elsewhere");
    fs::create_directories(folder.parent_path());
    std::string pattern = folder.string() + ".unfinished-XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr) throw std::system_error(errno, std::generic_category());
    unfinished = pattern;
    const int terms = copyOffice(records, unfinished);
    disk::syncFolder(unfinished);
    fs::rename(unfinished, folder);
    disk::syncFolder(folder.parent_path());
    return terms;
  } catch (...) {
    std::error_code ignored;
    if (!unfinished.empty()) fs::remove_all(unfinished, ignored);
    try {
      throw;
    } catch (const std::system_error& error) {
      throw writeFault(out, error);
    }
  }
}

std::string importTerm(const fs::path& officeFile, const fs::path& source, const std::string& name) {
  umask(S_IRWXG | S_IRWXO);
  const OfficeFile office(officeFile);
  Records records(startedFolder(office));
  const bool isProject = Project::isProject(source);
  if (!isProject) ProblemReader(source).settings();
  const passwd* account = getpwuid(geteuid());
  const std::string user = fmt::format("{} (shell)", account != nullptr ? account->pw_name : "someone");
  const std::string id = addTerm(records, name, user, "import a term", [&](const fs::path& folder) {
    const std::vector<std::string> links =
        isProject ? ProjectCopy(source).writeTo(folder) : std::vector<std::string>();
    if (!links.empty()) {
      throw InputError({source}, "these are not ordinary files: " + listInQuotes(links),
                       "Put the files themselves in their place, or remove them");
    }
    try {
      Workbench opened(folder);
      if (!isProject) opened.adopt(source, {});
    } catch (const InputError& error) {
      throw InputError({source}, "this cannot be imported", withoutFolder(error.what(), folder));
    }
    handOver(folder, records.folder);
  });
  return fmt::format("{}{}terms/{}/", office.origin, office.path, id);
}

}  // namespace finals::office
