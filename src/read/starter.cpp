#include "read/starter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "read/text/text.hpp"

namespace finals {
namespace {

struct StarterLine {
  std::string_view section;
  std::string_view name;
  std::string_view example;
  std::string_view comment;
  /// Whether the example is the default, which is then written as a setting rather than as a comment.
  bool isDefault = false;
};

const std::vector<StarterLine> kStarterLines{
    {"", "format", "1", "", true},
    {"", "title", R"("Spring 2027")", "stands at the top of reports"},
    {"data", "enrollments", "", "a file, a list of files, or a folder of rosters"},
    {"data", "layout", R"("rows")", "rows, across, list, ticks, blocks, columns, rosters or pairs"},
    {"data", "student_column", R"("Student ID")", ""},
    {"data", "exam_columns", R"(["Subject", "Catalog"])",
     "add the section column to give each section its own exam"},
    {"data", "status_column", R"("Status")", ""},
    {"data", "keep_status", R"(["RE", "RW"])", "the statuses that sit exams"},
    {"data", "exams", R"("exams.csv")",
     "exam, and any of: title, minutes, group, instructor, meeting, has_final"},
    {"data", "students", R"("students.csv")", "student, extra_time"},
    {"data", "rooms", R"("room-list.csv")", "room, seats, and any of: exam_seats, building, joins, features"},
    {"calendar", "first_day", "2027-05-08", "without it, days are numbered"},
    {"calendar", "days", "8", "calendar days, weekends included", true},
    {"calendar", "times", R"(["09:00", "14:00", "19:00"])", "when exams start, on each day", true},
    {"calendar", "minutes", "150", "the length of a slot", true},
    {"calendar", "exclude", R"([3, "Day 2 19:00"])", R"(closed slots; with first_day also "Sun" or a date)"},
    {"calendar", "time_zone", R"("America/New_York")", "for schedule.ics"},
    {"weights", "conflict", "1000", "lets the search buy two exams at once at this price"},
    {"weights", "triple", "10", "three exams in a row"},
    {"weights", "three_in_four", "5", "three exams in four slots", true},
    {"weights", "back_to_back", "1", "two exams in a row", true},
    {"weights", "two_in_three", "0.5", "two exams with one slot between them", true},
    {"front_load", "size_cutoff", "300", "exams with more students than this"},
    {"front_load", "slot_cutoff", "23", "come before this slot, to leave time for marking"},
    {"capacity", "seats_per_slot", "1550", ""},
    {"capacity", "seats_per_day", "6000", ""},
    {"rooms", "share", R"("same_length")", R"(which exams may share a room; or "never" or "any")"},
    {"rooms", "max_split", "4", "the most rooms for an exam"},
};

constexpr std::string_view kStarterPolicies = R"(
# A relief policy. Students who have such a set of exams are listed in make-ups.csv.
# [[window]]
# name = "3 in 24 hours"
# exams = 3
# hours = 24
# weight = 10
# make_up = "largest"

# A rule. The reference lists the other types. For many, name a spreadsheet as "rules" under [data].
# With a weight it is a wish at that price. A name may hold * for any text.
# [[rule]]
# type = "only_in"
# exams = [{}]
# slots = [1, 2, 3]
)";

}  // namespace

std::string starterSettings(const Setting& settings, const Reading& reading) {
  std::map<std::string, std::map<std::string, std::string>> values;
  for (const auto& [key, value] : reading.choices) values["data"][key] = value;
  for (const Setting& top : settings.children) {
    const bool section = top.kind == Setting::Kind::table && top.name != "rule" && top.name != "window";
    for (const Setting& setting : section ? top.children : std::vector{top})
      values[section ? top.name : ""][setting.name] = tomlValue(setting);
  }
  const bool ownSlots = values["calendar"].contains("slots") || values["calendar"].contains("slot_count");

  std::string text =
      "# Settings for finals. A line that starts with # is not in force: remove the # to use it.\n";
  for (const std::string section :
       {"", "data", "calendar", "weights", "front_load", "capacity", "rooms", "methods"}) {
    std::map<std::string, std::string>& given = values[section];
    std::string lines;
    for (const StarterLine& line : kStarterLines) {
      if (line.section != section) continue;
      const auto value = given.extract(std::string(line.name));
      const bool inForce = !value.empty() || (line.isDefault && !(ownSlots && section == "calendar"));
      const std::string setting = fmt::format("{}{} = {}", inForce ? "" : "# ", line.name,
                                              value.empty() ? line.example : value.mapped());
      lines += line.comment.empty() ? setting + "\n" : fmt::format("{:<38} # {}\n", setting, line.comment);
    }
    for (const auto& [name, value] : given) lines += fmt::format("{} = {}\n", name, value);
    text += section.empty() || lines.empty() ? lines : fmt::format("\n[{}]\n{}", section, lines);
  }
  return text +
         fmt::format(kStarterPolicies, tomlString(reading.problem.exam(ExamId{0}).listings.front().name));
}

}  // namespace finals
