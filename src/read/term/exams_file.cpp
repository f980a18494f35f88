#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "read/cells/meetings.hpp"
#include "read/cells/moment.hpp"
#include "read/cells/values.hpp"
#include "read/match/columns.hpp"
#include "read/term/raw_term.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

struct ExamsColumns {
  ExamsColumns(const Records& header, const DataSettings& settings)
      : exam(examColumnsElsewhere(header, settings)),
        title(header.find({"title", "coursetitle", "examtitle", "scbcrsetitle", "descr", "description"})),
        minutes(header.find({"minutes", "durationminutes", "lengthminutes", "durationmin", "lengthmin",
                             "mins", "duration", "length"})),
        group(header.find(
            {"group", "ssrxlstxlstgroup", "xlstgroup", "crosslistgroup", "crosslist", "examgroup"})),
        instructor(header.find({"instructor", "instructors", "primaryinstructor", "professor", "lecturer"})),
        department(header.find({"department", "dept"})),
        meeting(header.find({"meeting", "firstmeeting", "meetingtime", "meetingpattern", "meetingpatterns"})),
        hasFinal(header.find({"hasfinal", "hasfinalexam", "finalexam", "final"})),
        rooms(header, settings) {
    const std::vector<Columns> others =
        instructor || exam.empty() ? std::vector<Columns>() : instructorColumns(header);
    if (!others.empty() && others[0].size() == 1) instructor = others[0][0];
  }

  Columns known() const {
    Columns all = rooms.known();
    all.insert(all.end(), exam.begin(), exam.end());
    for (const auto& column : {title, minutes, group, instructor, department, meeting, hasFinal}) {
      if (column) all.push_back(*column);
    }
    return all;
  }

  Columns exam;
  std::optional<std::size_t> title, minutes, group, instructor, department, meeting, hasFinal;
  RoomDemandColumns rooms;
};

class ExamsFile {
 public:
  ExamsFile(const Records& records, const DataSettings& settings)
      : records_(records), columns_(records, settings), name_(records, columns_.exam, settings) {}

  std::vector<ExamEntry> read(Notes& notes) {
    std::vector<ExamEntry> entries;
    std::map<std::string, std::size_t> places;
    for (const std::size_t row : records_.dataRows({columns_.exam.front()})) {
      const ExamEntry entry = entryIn(row);
      const auto [place, isNew] = places.emplace(foldName(entry.listing.name), entries.size());
      if (isNew) entries.push_back(entry);
      merge(entry, entries[place->second]);
      std::ranges::move(columns_.rooms.read(records_, row, entry.listing.name),
                        std::back_inserter(entries[place->second].roomDemands));
    }
    if (entries.empty())
      throw InputError(records_.headerOrigin(), "there are no exams under the headings",
                       "Add a row for each exam, or remove data.exams");
    std::vector<std::string> used;
    std::vector<std::string> unused;
    const Columns known = columns_.known();
    const std::vector<std::string> headings = records_.headings();
    for (std::size_t column = 0; column < headings.size(); ++column) {
      if (!headings[column].empty())
        (std::count(known.begin(), known.end(), column) > 0 ? used : unused).push_back(headings[column]);
    }
    notes.push_back(fmt::format("{}: {}, from {}{}{}.", records_.source(), counted(entries.size(), "course"),
                                listInQuotes(used), unused.empty() ? "" : "; did not use ",
                                listInQuotes(unused)));
    columns_.rooms.warnOfBareRoom(notes);
    return entries;
  }

 private:
  ExamEntry entryIn(std::size_t row) {
    const auto text = [&](std::optional<std::size_t> column) {
      return unlessBlank(records_.cell(row, column));
    };
    ExamEntry entry{.listing = {tidy(name_(row)), text(columns_.title), text(columns_.department),
                                text(columns_.meeting)},
                    .group = text(columns_.group),
                    .origin = records_.table().origin(row)};
    if (entry.listing.name.empty())
      throw records_.badCell(row, columns_.exam.front(), "an exam's name", "Fill it in, or remove the row");
    entry.listing.firstMeeting = firstMeetingOf(entry.listing.meeting);
    if (columns_.hasFinal && !records_.cell(row, columns_.hasFinal).empty()) {
      const std::optional<bool> answer = parseYesNo(records_.cell(row, columns_.hasFinal));
      if (!answer) throw records_.badCell(row, *columns_.hasFinal, "yes or no", "Write one of the two");
      entry.hasFinal = *answer;
    }
    if (columns_.minutes && entry.hasFinal && !text(columns_.minutes).empty()) {
      const std::optional<int> minutes = parseLength(text(columns_.minutes));
      // Below ten, the number is surely of hours.
      if (!minutes || *minutes < 10 || *minutes > kMinutesPerDay) {
        throw records_.badCell(row, *columns_.minutes, "a length from 10 to 1440 minutes",
                               "Write it as 150, 2:30 or 2.5 hours, or leave it empty");
      }
      entry.listing.minutes = *minutes;
    }
    for (const std::string& name : instructorsIn(records_.cell(row, columns_.instructor)))
      entry.listing.instructors.push_back(instructors_.try_emplace(foldHeading(name), name).first->second);
    return entry;
  }

  /// The rows of a course's sections add their instructors, and must agree on its exam.
  static void merge(const ExamEntry& row, ExamEntry& known) {
    if (known.listing.minutes == 0) known.listing.minutes = row.listing.minutes;
    if (known.group.empty()) known.group = row.group;
    const char* differs = row.hasFinal != known.hasFinal ? "has_final"
                          : row.listing.minutes != 0 && row.listing.minutes != known.listing.minutes
                              ? "minutes"
                          : !row.group.empty() && foldName(row.group) != foldName(known.group) ? "group"
                                                                                               : nullptr;
    if (differs != nullptr) {
      throw InputError(row.origin,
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

  const Records& records_;
  ExamsColumns columns_;
  ExamNamer name_;
  /// The first spelling of each.
  std::map<std::string, std::string> instructors_;
};

}  // namespace

std::vector<ExamEntry> readExamsFile(const std::vector<Table>& tables, const DataSettings& settings,
                                     Notes& notes) {
  const auto fit = [&](const Records& header) -> std::size_t {
    const ExamsColumns columns(header, settings);
    // In a workbook, the enrolments may be on another sheet.
    return columns.exam.empty()
               ? 0
               : 2 * columns.known().size() - (studentColumns(header, settings).empty() ? 0 : 1);
  };
  const Records records =
      findRecords(tables, fit, "\"exam\"", "Head the column of exam names \"exam\"").front();
  return ExamsFile(records, settings).read(notes);
}

}  // namespace finals
