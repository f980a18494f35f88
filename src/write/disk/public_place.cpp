#include "write/disk/public_place.hpp"

#include <algorithm>
#include <fstream>
#include <set>
#include <string>

#include "model/input_error.hpp"

namespace finals {
namespace {

namespace fs = std::filesystem;

/// The folders through which the place is reached, itself among them. A link may lead into a public folder,
/// and a web server may follow one that leads out of it, so both the name and its target count.
std::set<fs::path> foldersAbove(const fs::path& place) {
  std::error_code unreachable;
  const fs::path named = fs::absolute(place, unreachable).lexically_normal();
  std::set<fs::path> folders;
  const auto addWithParents = [&](const fs::path& path) {
    fs::path folder;
    for (const fs::path& part : fs::weakly_canonical(path, unreachable)) {
      if (!part.empty()) folders.insert(folder /= part);
    }
  };
  addWithParents(fs::absolute(place, unreachable));
  fs::path step;
  for (const fs::path& part : named) addWithParents(step /= part);
  return folders;
}

/// The record of a public folder lists that folder's files, and so itself, before anything else.
bool isPublicFolder(const fs::path& folder) {
  constexpr std::size_t kOpening = 1 << 20;
  std::error_code missing;
  if (!fs::is_regular_file(folder / "schedule.json", missing)) return false;
  std::string text(kOpening, ' ');
  std::ifstream record(folder / "schedule.json", std::ios::binary);
  text.resize(record.read(text.data(), std::ssize(text)).gcount());
  return text.find("\"schedule.json\"", text.find("\"files\"")) != std::string::npos;
}

}  // namespace

bool liesWithin(const fs::path& place, const fs::path& folder) {
  std::error_code unreachable;
  const fs::path target = fs::weakly_canonical(fs::absolute(folder, unreachable) / "x", unreachable);
  return foldersAbove(place).contains(target.parent_path());
}

void requirePrivatePlace(const fs::path& place) {
  const std::set<fs::path> folders = foldersAbove(place);
  const auto open = std::ranges::find_if(folders, isPublicFolder);
  if (open == folders.end()) return;
  throw InputError("unsafe_access", {place.string()},
                   "this is within " + open->string() +
                       ", which is published for everyone, so a web server would hand out students' records",
                   "Choose a folder outside it");
}

}  // namespace finals
