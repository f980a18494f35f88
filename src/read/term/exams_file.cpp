#include "read/term/exams_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "read/cells/meetings.hpp"
#include "read/cells/values.hpp"
#include "read/match/exam_names.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

ExamEntry entryIn(const FieldTable& table, std::size_t row, const std::string& name) {
  if (name.empty()) throw table.badCell(row, "exam", "an exam's name", "Fill it in, or remove the row");
  ExamEntry entry{
      .listing = {name, table.text(row, "title"), table.text(row, "department"), table.text(row, "meeting")},
      .group = table.text(row, "group"),
      .hasFinal = table.number<bool>(row, "has_final").value_or(true),
      .origin = table.origin(row)};
  entry.listing.firstMeeting = firstMeetingOf(entry.listing.meeting);
  if (entry.hasFinal)
    entry.listing.minutes = table.number(row, table.has("minutes") ? "minutes" : "length_hours").value_or(0);
  entry.listing.instructors = instructorsIn(table.text(row, "instructor"));
  return entry;
}

RoomDemand demandIn(const FieldTable& table, std::size_t row, const std::string& exam) {
  return {.exam = exam,
          .rooms = isBlank(table.typed(row, "rooms")) ? "" : std::string(table.typed(row, "rooms")),
          .needs = isBlank(table.typed(row, "needs")) ? "" : std::string(table.typed(row, "needs")),
          .classroom = table.text(row, "classroom"),
          .maxRooms = table.number(row, "max_rooms"),
          .alone = table.number<bool>(row, "alone").value_or(false),
          .spaced = table.number<bool>(row, "spaced"),
          .origin = table.origin(row)};
}

/// The rows of a course's sections add their instructors, and must agree on its exam.
void merge(const ExamEntry& row, ExamEntry& known) {
  if (known.listing.minutes == 0) known.listing.minutes = row.listing.minutes;
  if (known.group.empty()) known.group = row.group;
  const char* differs = row.hasFinal != known.hasFinal ? "has_final"
                        : row.listing.minutes != 0 && row.listing.minutes != known.listing.minutes ? "minutes"
                        : !row.group.empty() && foldName(row.group) != foldName(known.group)       ? "group"
                                                                                                   : nullptr;
  if (differs != nullptr) {
    throw InputError("rows_disagree", row.origin,
                     fmt::format("{} is also in line {}, with another value for {}", row.listing.name,
                                 known.origin.line, differs),
                     "Keep one of the rows");
  }
  std::vector<std::string>& instructors = known.listing.instructors;
  for (const std::string& name : row.listing.instructors) {
    if (std::find(instructors.begin(), instructors.end(), name) == instructors.end())
      instructors.push_back(name);
  }
}

}  // namespace

std::vector<ExamEntry> readExamsFile(const FieldTable& table, bool hasRooms, Notes& notes) {
  const ExamNamer name(table.survey(), table.columns("exam"));
  std::vector<ExamEntry> entries;
  std::map<std::string, std::size_t> places;
  std::map<std::string, std::string> firstSpellings;
  for (const std::size_t row : table.records().dataRows({table.columns("exam").front()})) {
    ExamEntry entry = entryIn(table, row, tidy(name(row)));
    for (std::string& instructor : entry.listing.instructors)
      instructor = firstSpellings.try_emplace(foldHeading(instructor), instructor).first->second;
    const auto [place, isNew] = places.emplace(foldName(entry.listing.name), entries.size());
    if (isNew) entries.push_back(entry);
    merge(entry, entries[place->second]);
    if (hasRooms) entries[place->second].roomDemands.push_back(demandIn(table, row, entry.listing.name));
  }
  if (entries.empty())
    throw InputError("empty_table", table.records().headerOrigin(), "there are no exams under the headings",
                     "Add a row for each exam, or remove data.exams");
  table.noteRead(counted(entries.size(), "course"), notes);
  if (hasRooms && !table.has("rooms") && !table.has("classroom") &&
      !table.records().findAll({"room"}).empty())
    notes.warn("unused_column", {}, R"(the exams file's column "room" has no effect)",
               R"(Call it "rooms" if the exams must be there, or "classroom" if they only prefer it)");
  return entries;
}

}  // namespace finals
