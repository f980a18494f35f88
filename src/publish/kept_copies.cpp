#include "publish/kept_copies.hpp"

#include <algorithm>
#include <string>
#include <string_view>

#include "publish/published_folder.hpp"
#include "read/cells/values.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kKeptPrefix = "earlier-";

fs::path keptCopy(const fs::path& folder, long long number) {
  return folder / (std::string(kKeptPrefix) + std::to_string(number));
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

fs::path keepCopy(const fs::path& folder) {
  const fs::path copy = keptCopy(folder, lastKeptNumber(folder) + 1);
  for (const auto& [part, open] :
       {std::pair{"office", &PublishedFolder::forOffice}, {"public", &PublishedFolder::forEveryone}}) {
    const NamedFiles files = open(folder / part).ownFiles();
    if (files.empty()) continue;
    const PublishedFolder target = open(copy / part);
    target.prepare();
    target.write(files, {});
  }
  return fs::exists(copy) ? copy : fs::path();
}

fs::path lastKeptCopy(const fs::path& folder) {
  const long long last = lastKeptNumber(folder);
  return last > 0 ? keptCopy(folder, last) : fs::path();
}

}  // namespace finals
