#include "study/run_store.hpp"

#include <fmt/format.h>

#include <set>

#include "methods/method.hpp"
#include "model/basics/parallel.hpp"
#include "model/limits.hpp"
#include "read/schedule/schedule_file.hpp"
#include "read/source/bytes.hpp"
#include "study/shared_folder.hpp"
#include "write/files/requests.hpp"
#include "write/files/schedule_csv.hpp"
#include "write/files/summary.hpp"
#include "write/result_files.hpp"
#include "write/rooms/rooms_csv.hpp"

namespace finals {
namespace {

/// Null where the file is damaged, so that its run is done again.
Json readSummary(const std::filesystem::path& file) {
  try {
    return parseJson(readBytes(file, limits::kFileBytes), {file});
  } catch (const Json::exception&) {
    return {};
  }
}

StoredRun fromSummary(const Json& summary) {
  if (summary.contains("failure"))
    return {.cause = summary.contains("lost") ? kLostRun : "failed", .reason = summary.at("failure")};
  StoredRun run{.seconds = summary.at("seconds")};
  if (const Json& diagnosis = summary.at("diagnosis"); !diagnosis.is_null()) {
    run.cause = diagnosis.at("cause");
    run.reason = diagnosis.at("proved_impossible")
                     ? fmt::format("These cannot all hold: {}. {}",
                                   fmt::join(diagnosis.at("rules").get<std::vector<std::string>>(), "; "),
                                   diagnosis.at("reason").get<std::string>())
                     : "No schedule without conflicts and broken rules was found in time, and none was "
                       "proved impossible.";
  } else if (!summary.at("violations").empty()) {
    run.cause = "not found in time";
    run.reason = summary.at("violations").front().at("message");
  } else if (summary.at("events").at("conflict") > 0) {
    run.cause = "not found in time";
    run.reason = "A schedule without conflicts exists, but the method found none with a lower score.";
  }
  return run;
}

}  // namespace

bool RunStore::has(const PlannedRun& run) const {
  std::error_code ignored;
  return std::filesystem::exists(folder_ / folderOf(run) / "summary.json", ignored);
}

std::optional<StoredRun> RunStore::load(const PlannedRun& run) const {
  if (!run.fault.empty()) return StoredRun{.cause = "failed", .reason = run.fault};
  if (!has(run)) return {};
  const std::filesystem::path folder = folder_ / folderOf(run);
  const Json summary = readSummary(folder / "summary.json");
  if (summary.contains("format") && summary["format"].is_number() && summary["format"] > kSummaryFormat) {
    throw InputError("newer_format", {folder / "summary.json"}, "a newer version of finals wrote this run",
                     "Use that version, or another folder with --out");
  }
  try {
    StoredRun stored = fromSummary(summary);
    if (!summary.contains("failure"))
      stored.timetable = readSchedule(folder / "schedule.csv", run.problem).timetable;
    return stored;
  } catch (const Json::exception&) {
    return {};
  } catch (const InputError&) {
    return {};
  }
}

void RunStore::solveAndStore(const Study& study, const PlannedRun& run) const {
  const auto began = Budget::Clock::now();
  const auto storeFailure = [&](Json summary) {
    summary["format"] = kSummaryFormat;
    shared::addFolder(folder_, folderOf(run), {{"summary.json", jsonText(summary)}});
  };
  Solution solution;
  try {
    solution = solve(run.problem, {.budget = study.iterations > 0 ? Budget::ofSteps(study.iterations)
                                                                  : Budget::ofSeconds(study.seconds),
                                   .seed = run.seed,
                                   .method = run.method,
                                   .engine = engineNamed(study.engine)});
  } catch (const InputError& error) {
    return storeFailure({{"failure", error.what()}});
  } catch (const std::exception& error) {
    return storeFailure({{"failure", error.what()}, {"lost", true}});
  }
  solution.run.seconds = secondsSince(began);
  Json summary =
      summaryJson(run.problem, solution.timetable, evaluate(run.problem, solution.timetable), solution.run);
  dropFurtherColumns(summary);
  std::map<std::string, std::string> files{{"schedule.csv", scheduleCsv(run.problem, solution.timetable)},
                                           {"summary.json", jsonText(summary)}};
  if (run.problem.roomProblem) files["rooms.csv"] = roomsCsv(run.problem, solution.timetable);
  std::set<std::string> ownerOnly = ResultFiles::privateNames(run.problem);
  // A run's summary has no further columns, and whoever shares the sweep must read it.
  ownerOnly.erase("summary.json");
  shared::addFolder(folder_, folderOf(run), files, ownerOnly);
}

std::size_t RunStore::dropStored(std::vector<const PlannedRun*>& runs) const {
  const std::set<std::string> ids = shared::namesIn(folder_ / "runs");
  return std::erase_if(runs, [&](const PlannedRun* run) { return ids.contains(run->id) && has(*run); });
}

std::vector<const PlannedRun*> RunStore::prepare(const Plan& plan, int threads) const {
  shared::removeLeftovers(folder_);
  // Listed first, so that a run which a node stores meanwhile is not taken for a damaged one.
  const std::set<std::string> present = shared::namesIn(folder_ / "runs");
  std::vector<char> finished(plan.runs.size());
  inParallel(static_cast<int>(finished.size()), threads, [&](int index) {
    const PlannedRun& run = plan.runs[index];
    finished[index] =
        static_cast<char>(!run.fault.empty() || !load(run).value_or(StoredRun()).timetable.empty());
  });
  std::vector<const PlannedRun*> pending;
  std::set<std::string> ids;
  for (std::size_t index = 0; index < finished.size(); ++index) {
    const PlannedRun& run = plan.runs[index];
    if (finished[index] != 0 || !ids.insert(run.id).second) continue;
    if (present.contains(run.id)) shared::removeFolder(folder_, folderOf(run));
    pending.push_back(&run);
  }
  return pending;
}

}  // namespace finals
