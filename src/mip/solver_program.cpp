#include "mip/solver_program.hpp"

#include <dlfcn.h>
#include <link.h>
#include <unistd.h>

#include "mip/highs.hpp"
#include "model/input_error.hpp"

#ifdef FINALS_HAS_HIGHS
#include <interfaces/highs_c_api.h>
#endif

namespace finals::mip {

#ifdef FINALS_HAS_HIGHS
namespace {

/// Of the program or shared library that holds the address.
std::filesystem::path folderHolding(const void* address, bool followLinks) {
  Dl_info symbol{};
  link_map* object = nullptr;
  if (dladdr1(address, &symbol, reinterpret_cast<void**>(&object), RTLD_DL_LINKMAP) == 0) return {};
  const std::filesystem::path file = *object->l_name == '\0' ? "/proc/self/exe" : object->l_name;
  std::error_code ignored;
  return (followLinks ? std::filesystem::canonical(file, ignored) : std::filesystem::absolute(file, ignored))
      .parent_path();
}

/// Where the loader found HiGHS, which is the place unless HiGHS is the system's or the host's own; and then
/// as seen from the build, the Python module, the library and the installed program.
std::vector<std::filesystem::path> solverFolders() {
  const std::filesystem::path own = folderHolding(reinterpret_cast<const void*>(&solverProgram), true);
  return {folderHolding(reinterpret_cast<const void*>(&Highs_create), false), own, own / "finals",
          own / FINALS_SOLVER_FROM_PROGRAM};
}

/// Taken at loading, since the loader's paths may be relative and a host may change its working folder.
const std::vector<std::filesystem::path> kSolverFolders = solverFolders();

}  // namespace

std::filesystem::path solverProgram() {
  for (const std::filesystem::path& folder : kSolverFolders) {
    std::filesystem::path program = folder / "finals-highs";
    if (folder.is_absolute() && access(program.c_str(), X_OK) == 0) return program;
  }
  return {};
}

void requireSolver(const std::string& asker) {
  if (hasSolver()) return;
  throw InputError("missing_component", {asker},
                   "the program that runs HiGHS is missing or may not be run: " +
                       (kSolverFolders.front() / "finals-highs").lexically_normal().string(),
                   "Use --engine native, or install finals again");
}
#else
std::filesystem::path solverProgram() { return {}; }

void requireSolver(const std::string& asker) {
  throw InputError("missing_component", {asker}, "this program was built without HiGHS",
                   "Use --engine native, or run scripts/setup build and build again");
}
#endif

bool hasSolver() { return !solverProgram().empty(); }

}  // namespace finals::mip
