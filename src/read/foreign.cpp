#include "read/foreign.hpp"

#include <fmt/core.h>

#include "read/calendar/calendar_settings.hpp"
#include "read/formats/itc/itc.hpp"
#include "read/formats/toronto.hpp"
#include "read/formats/unitime/unitime.hpp"
#include "read/rules/method_settings.hpp"
#include "read/text/text.hpp"

namespace finals {

namespace {

void refuseOtherSettings(const Setting& root, const std::filesystem::path& file) {
  const auto refuse = [&](const Setting& setting) {
    const Setting* named = &setting;
    while (named->kind == Setting::Kind::table && !named->children.empty()) named = &named->children.front();
    throw InputError(
        "bad_setting", named->origin,
        fmt::format("{} cannot be set, since {} holds the whole term", named->key, file.filename().string()),
        "Remove the setting, and change that file instead");
  };
  for (const Setting& child : root.children) {
    if (child.name != "format" && child.name != "title" && child.name != "methods" && child.name != "data")
      refuse(child);
  }
  const Setting data = root.section("data");
  for (const Setting& child : data.children) {
    if (child.name != "enrollments") refuse(child);
  }
}

}  // namespace

std::optional<Reading> readForeignProblem(const Setting& root, FileFinder finder) {
  const Setting data = root.section("data");
  const Setting* named = data.find("enrollments");
  if (named == nullptr || named->kind != Setting::Kind::value) return {};
  const bool isItc = hasExtension(named->value, ".exam");
  if (!isItc && !hasExtension(named->value, ".xml")) return {};
  const std::filesystem::path file = finder.find(*named);
  if (!isItc && unitime::isSpreadsheet(file)) return {};
  refuseOtherSettings(root, file);

  Reading reading;
  Problem& problem = reading.problem;
  problem = isItc ? itc::read(file) : unitime::read(file, reading.notes);
  if (const Setting* title = root.find("title")) problem.title = tidy(title->text());
  problem.methods = readMethodSettings(root.section("methods"), {problem.calendar}, finder);
  reading.notes.note(
      "read", {file},
      fmt::format("{}, with {}, {}, {} and {}", isItc ? "an instance of ITC-2007" : "a term of UniTime",
                  counted(problem.examCount(), "exam"),
                  counted(problem.enrollment->students.size(), "student"),
                  counted(problem.calendar.size(), "period"),
                  counted(problem.roomProblem ? problem.roomProblem->rooms.size() : 0, "room")));
  reading.files = std::move(finder.files);
  reading.fingerprint = root.fingerprint();
  return reading;
}

}  // namespace finals
