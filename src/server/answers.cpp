#include "server/answers.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "read/layouts/layout.hpp"
#include "read/text/text.hpp"
#include "score/make_ups.hpp"
#include "score/what_if.hpp"
#include "server/rooms/room_answers.hpp"
#include "write/figures.hpp"
#include "write/page/view.hpp"
#include "write/result_files.hpp"

namespace finals {
namespace {

constexpr std::size_t kHardshipsForASlot = 12;

const Student& findStudent(const Enrollment& enrollment, const std::string& id) {
  if (!enrollment.hasStudents())
    throw InputError({}, "this data has counts and no students",
                     "Add an export with a row for each student in each course");
  const auto& students = enrollment.students;
  const std::string wanted = foldName(id);
  auto found =
      std::find_if(students.begin(), students.end(), [&](const Student& one) { return one.id == id; });
  if (found == students.end())
    found = std::find_if(students.begin(), students.end(),
                         [&](const Student& one) { return foldName(one.id) == wanted; });
  if (found == students.end())
    throw InputError({}, fmt::format("no student with an exam has the id {}", inQuotes(id)),
                     "Type it as it stands in the export");
  return *found;
}

Json previewJson(const TablePreview& preview) {
  if (preview.columns.empty()) return nullptr;
  Json all = Json::object();
  for (const layouts::LayoutWords& words : layouts::kLayouts)
    all[std::string(words.name)] = words.description;
  return {{"layout", preview.layout}, {"layouts", all},       {"columns", preview.columns},
          {"uses", preview.uses},     {"rows", preview.rows}, {"enrollments", preview.enrollments}};
}

}  // namespace

Json snapshotJson(const Snapshot& snapshot, const Run& run, const std::filesystem::path& folder) {
  Json state{{"settings", snapshot.settings},
             {"fault", snapshot.fault},
             {"notes", Json::array()},
             {"preview", previewJson(snapshot.preview)},
             {"term", nullptr},
             {"view", nullptr},
             {"pinned", snapshot.layout.pinned},
             {"roomsPinned", snapshot.layout.roomsPinned},
             {"provisional", snapshot.provisional}};
  if (!snapshot.reading) return state;
  const Problem& problem = snapshot.problem();
  for (const std::string& note : snapshot.reading->notes)
    state["notes"].push_back(withoutFolder(note, folder));
  state["term"] = termView(problem);
  const Timetable& timetable = snapshot.layout.timetable;
  if (!timetable.empty()) state["view"] = scheduleView(problem, timetable, evaluate(problem, timetable), run);
  return state;
}

Json whatIfJson(const Snapshot& snapshot, ExamId exam) {
  const Problem& problem = snapshot.problem();
  std::vector<Prospect> prospects = whatIf(problem, snapshot.timetable(), exam);
  const std::vector<RoomProspect> rooms = addRoomProspects(problem, snapshot.layout, exam, prospects);
  const Evaluation& present = prospects[snapshot.timetable()[exam]].evaluation;
  const std::vector<Figure> before = figuresOf(problem, present);
  Json slots = Json::array();
  std::vector<ExamId> neighbours;
  for (const Prospect& prospect : prospects) {
    Json slot{{"score", pointsJson(prospect.evaluation.score - present.score)},
              {"changes", Json::array()},
              {"rooms", rooms[slots.size()].rooms},
              {"noRoom", rooms[slots.size()].noRoom},
              {"hardFaults", prospect.hardFaults},
              {"softFaults", prospect.softFaults},
              {"hardships", Json::array()}};
    const std::vector<Figure> after = figuresOf(problem, prospect.evaluation);
    for (std::size_t index = 0; index < after.size(); ++index)
      slot["changes"].push_back(after[index].count - before[index].count);
    std::int64_t conflicts = prospect.absent;
    Json& listed = slot["hardships"];
    for (std::size_t index = 0; index < prospect.hardships.size(); ++index) {
      const Hardship& hardship = prospect.hardships[index];
      if (index < kHardshipsForASlot) listed.push_back(hardshipJson(hardship));
      if (hardship.event != "conflict") continue;
      conflicts += hardship.students;
      neighbours.push_back(hardship.exams[hardship.exams[0] == exam ? 1 : 0]);
    }
    slot["conflicts"] = conflicts;
    slot["unlisted"] = prospect.hardships.size() - std::min(prospect.hardships.size(), kHardshipsForASlot);
    slots.push_back(std::move(slot));
  }
  return {{"exam", exam},
          {"slots", std::move(slots)},
          {"neighbours", neighbours},
          {"offers", roomOffersJson(problem, snapshot.timetable(), exam)}};
}

Json studentJson(const Snapshot& snapshot, const std::string& id) {
  const Problem& problem = snapshot.problem();
  const Student& student = findStudent(*problem.enrollment, id);
  Problem alone = problem;
  auto enrollment = std::make_shared<Enrollment>(
      Enrollment{problem.enrollment->exams, {student}, problem.enrollment->instructors});
  enrollment->countShared();
  alone.enrollment = enrollment;
  alone.housing = nullptr;
  Json answer{
      {"id", student.id},           {"timePercent", student.timePercent},
      {"exams", student.exams},     {"rooms", studentRoomsJson(problem, snapshot.timetable(), student)},
      {"hardships", Json::array()}, {"makeUps", Json::array()}};
  for (const ExamId exam : student.exams) {
    Json& courses = answer["courses"].emplace_back();
    for (const Listing* listing : problem.enrollment->listingsOf(student, exam))
      courses.push_back({{"name", listing->name}, {"title", listing->title}});
  }
  for (const Hardship& hardship : hardshipsOf(alone, snapshot.timetable()))
    answer["hardships"].push_back(hardshipJson(hardship));
  for (const MakeUp& makeUp : planMakeUps(problem, snapshot.timetable())) {
    if (&problem.enrollment->students[makeUp.student] == &student)
      answer["makeUps"].push_back({{"exam", makeUp.exam}, {"reason", makeUp.reason}, {"slot", makeUp.slot}});
  }
  return answer;
}

Json comparisonJson(const Snapshot& present, const std::vector<std::pair<std::string, Snapshot>>& scenarios) {
  Json schedules = Json::array();
  for (const auto& [name, scenario] : scenarios) {
    Problem problem = scenario.problem();
    problem.weights = present.problem().weights;
    if (present.problem().housing)
      problem.housing = pricedAs(problem.housing, present.problem().housing->policy);
    if (problem.enrollment->hasStudents() == present.problem().enrollment->hasStudents())
      problem.windows = present.problem().windows;
    schedules.push_back(
        {{"name", name},
         {"view", scheduleView(problem, scenario.timetable(), evaluate(problem, scenario.timetable()), {})}});
  }
  return {{"kind", "comparison"}, {"title", present.problem().title}, {"schedules", schedules}};
}

std::string fileOf(const Snapshot& snapshot, const Run& run, const std::string& name) {
  if (name == "finals.toml") return snapshot.draft.settings;
  const Problem& problem = snapshot.problem();
  ResultFiles result(problem, snapshot.timetable(), evaluate(problem, snapshot.timetable()), run);
  if (result.files.contains(name)) return std::move(result.files[name]);
  if (name == "schedule.ics")
    throw InputError({}, "a calendar file needs dates", "Give the first day under Calendar and rules");
  throw InputError({}, "this schedule has no file " + inQuotes(name), "Choose one from the list");
}

}  // namespace finals
