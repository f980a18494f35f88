#include "write/result_files.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/basics/digest.hpp"
#include "write/disk/own_files.hpp"
#include "write/files/make_ups_csv.hpp"
#include "write/files/requests.hpp"
#include "write/files/schedule_csv.hpp"
#include "write/files/schedule_ics.hpp"
#include "write/files/schedule_xlsx.hpp"
#include "write/page/report.hpp"
#include "write/page/view.hpp"
#include "write/rooms/rooms_csv.hpp"

namespace finals {
namespace {

std::string describeMakeUps(const std::vector<MakeUp>& makeUps) {
  std::set<std::pair<ExamId, SlotId>> sittings;
  int unplaced = 0;
  for (const MakeUp& makeUp : makeUps) {
    if (makeUp.slot == kNoSlot) {
      ++unplaced;
    } else {
      sittings.emplace(makeUp.exam, makeUp.slot);
    }
  }
  return fmt::format(
      "make-ups: {}, in {} extra sitting{}{}. make-ups.csv holds student ids: do not publish it",
      makeUps.size(), sittings.size(), sittings.size() == 1 ? "" : "s",
      unplaced > 0 ? fmt::format("; no slot is free for {}", unplaced) : "");
}

}  // namespace

std::vector<std::string> ResultFiles::names(const Problem& problem, const std::filesystem::path& folder) {
  std::vector<std::string> names{"schedule.csv", "summary.json", "report.html", "schedule.xlsx"};
  for (const auto& [name, written] : {std::pair{"schedule.ics", problem.calendar.firstDay.has_value()},
                                      {"make-ups.csv", problem.enrollment->hasStudents()},
                                      {"moves.csv", false},
                                      {"requests.csv", !problem.rules.empty()},
                                      {"rooms.csv", problem.housing != nullptr}}) {
    std::error_code missing;
    if (written || (std::filesystem::is_regular_file(folder / name, missing) && isOwnResult(folder / name)))
      names.emplace_back(name);
  }
  if (problem.foreign) names.push_back(problem.foreign->solutionName());
  return names;
}

std::set<std::string> ResultFiles::privateNames(const Problem& problem) {
  std::set<std::string> names{"make-ups.csv", "requests.csv", "requests-excel.csv", "solution.xml",
                              "summary.json"};
  if (problem.housing && !std::ranges::all_of(problem.housing->parties, &Party::isClass))
    names.insert({"rooms.csv", "rooms-excel.csv", "schedule.xlsx"});
  return names;
}

void ResultFiles::addDigests() {
  Json summary = Json::parse(files.at("summary.json"));
  for (const auto& [name, bytes] : files) {
    if (name != "summary.json") summary["digests"][name] = digestOf(bytes);
  }
  files["summary.json"] = jsonText(summary);
}

ResultFiles::ResultFiles(const Problem& problem, const Timetable& timetable, const Evaluation& evaluation,
                         const Run& run) {
  files["schedule.csv"] = scheduleCsv(problem, timetable);
  if (problem.housing) files["rooms.csv"] = roomsCsv(problem, timetable);
  if (problem.foreign) files[problem.foreign->solutionName()] = problem.foreign->solutionText(timetable);
  const Json view = scheduleView(problem, timetable, evaluation, run);
  files["summary.json"] = jsonText(view["summary"]);
  requests = view["summary"]["requests"];
  if (!requests.empty()) files["requests.csv"] = requestsCsv(requests);
  files["schedule.xlsx"] = scheduleXlsx(problem, timetable, evaluation);
  addReport({{"kind", "schedule"}, {"title", problem.title}, {"view", view}}, files);
  if (!files.contains("report.html"))
    notes.note("not_written", {}, "report.html is not written: this program was built without npm");
  if (problem.calendar.firstDay) {
    files["schedule.ics"] = scheduleIcs(
        problem, timetable, std::chrono::floor<std::chrono::seconds>(std::chrono::system_clock::now()));
  } else if (!problem.foreign) {
    notes.note(
        "not_written", {},
        "schedule.ics is not written, since the calendar has no dates. Set calendar.first_day to get it");
  }
  if (evaluation.byStudent) {
    const std::vector<MakeUp> makeUps = planMakeUps(problem, timetable);
    files["make-ups.csv"] = makeUpsCsv(problem, makeUps);
    if (!makeUps.empty()) notes.note("make_ups", {}, describeMakeUps(makeUps));
  }
}

}  // namespace finals
