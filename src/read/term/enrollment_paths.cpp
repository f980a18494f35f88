#include "read/term/enrollment_paths.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/limits.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

InputError tooManyFiles(const Origin& origin) {
  return {"past_limit", origin,
          fmt::format("the enrolments are past the limit of {} files or {} MB", limits::kEnrollmentFiles,
                      limits::kFileBytes >> 20),
          "Keep only one term's files"};
}

}  // namespace

std::vector<std::filesystem::path> tablesInFolder(const std::filesystem::path& folder,
                                                  std::vector<std::string>& others) {
  const auto endings = {".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods", ".html", ".htm"};
  std::vector<std::filesystem::path> files;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
    const std::string name = entry.path().filename();
    // What systems and open spreadsheets leave behind.
    if (name.starts_with('.') || name.starts_with("~$") || name == "Thumbs.db" || name == "desktop.ini" ||
        name == "finals.toml")
      continue;
    const bool table = std::find(endings.begin(), endings.end(),
                                 foldName(entry.path().extension().string())) != endings.end();
    if (table && entry.is_regular_file(ignored) && !foldName(name).starts_with("readme"))
      files.push_back(entry.path());
    else
      others.push_back(name);
    if (files.size() > limits::kEnrollmentFiles) throw tooManyFiles({folder});
  }
  std::sort(files.begin(), files.end());
  std::sort(others.begin(), others.end());
  return files;
}

std::vector<std::filesystem::path> enrollmentPaths(const DataSettings& settings, FileFinder& finder,
                                                   Notes& notes) {
  const Setting& setting = *settings.table.find("enrollments");
  std::vector<std::filesystem::path> files;
  std::error_code ignored;
  for (const Setting& entry : setting.entries()) {
    if (files.size() > limits::kEnrollmentFiles) throw tooManyFiles(setting.origin);
    const std::filesystem::path path = finder.find(entry);
    if (!std::filesystem::is_directory(path, ignored)) {
      files.push_back(path);
      continue;
    }
    finder.files.pop_back();
    std::vector<std::string> others;
    const std::vector<std::filesystem::path> inside = tablesInFolder(path, others);
    if (inside.empty())
      throw InputError("empty_folder", {path}, "this folder holds no tables",
                       "Put a roster for each course into it, as .csv or .xlsx");
    for (const std::filesystem::path& file : inside) files.push_back(finder.use(file, entry.origin));
    if (!others.empty())
      notes.warn("unused_file", {},
                 fmt::format("did not use {} in the folder of enrolments", listInQuotes(others)));
  }
  if (files.empty()) throw setting.isNot("the name of a file", "Give one, or remove the setting");
  std::uintmax_t bytes = 0;
  for (const std::filesystem::path& file : files)
    bytes += std::filesystem::is_regular_file(file, ignored) ? std::filesystem::file_size(file, ignored) : 0;
  if (files.size() > limits::kEnrollmentFiles || (files.size() > 1 && bytes > limits::kFileBytes))
    throw tooManyFiles(setting.origin);
  return files;
}

}  // namespace finals
