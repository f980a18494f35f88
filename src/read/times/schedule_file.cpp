#include "read/times/schedule_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "read/formats/toronto.hpp"
#include "read/rooms/schedule_rooms.hpp"
#include "read/term/columns.hpp"
#include "read/term/exam_finder.hpp"
#include "read/text/text.hpp"
#include "read/times/when_columns.hpp"

namespace finals {
namespace {

/// Where a row puts its exam. `typed` says so in the file's words.
struct RowSlot {
  SlotId slot = kNoSlot;
  std::string typed;
};

class ScheduleFile {
 public:
  ScheduleFile(const Problem& problem, bool strict)
      : problem_(problem),
        calendar_(problem.calendar),
        finder_(*problem.enrollment),
        strict_(strict),
        lines_(finder_.names().size()),
        result_{Timetable(problem.examCount(), kNoSlot), std::vector<std::string>(problem.examCount())} {}

  ScheduleReading read(const std::filesystem::path& file) {
    if (problem_.foreign && problem_.foreign->isSolution(file)) {
      result_.timetable = problem_.foreign->readSolution(file, strict_);
      return std::move(result_);
    }
    if (hasExtension(file, ".sol")) {
      readPeriods(readNumberLines(file));
    } else {
      readTable(readTables(file));
    }
    std::vector<std::string> missing;
    for (const ExamId exam : problem_.examIds()) {
      if (result_.timetable[exam] == kNoSlot && result_.lostSlots[exam].empty())
        missing.push_back(problem_.exam(exam).name);
    }
    if (strict_ ? !missing.empty() : std::ssize(missing) == problem_.examCount()) {
      throw InputError(
          {file},
          fmt::format("the schedule lacks {}: {}", counted(missing.size(), "exam"), listInQuotes(missing)),
          "Add a row for each, or check that the schedule is of this term");
    }
    if (edited_ > 0) {
      result_.notes.push_back(
          fmt::format("{}: in {}, the slot and the date or start disagree. Took the one that was changed.",
                      file.string(), counted(edited_, "row")));
    }
    readScheduleRooms(file, problem_, strict_, result_);
    return std::move(result_);
  }

 private:
  RowSlot numbered(int number) const {
    return {number >= 1 && number <= calendar_.size() ? SlotId{number - 1} : kNoSlot,
            fmt::format("slot {}", number)};
  }

  void readPeriods(const Table& table) {
    for (std::size_t row = 0; row < table.rows(); ++row) {
      if (table.columns(row) != 2)
        throw InputError(table.origin(row), "this line is not an exam and its period",
                         "Give two numbers on each line");
      add(std::string(table.cell(row, 0)), numbered(parseWhole(table.cell(row, 1)).value_or(0) + 1),
          table.origin(row));
    }
  }

  void readTable(const std::vector<Table>& tables) {
    const DataSettings usual({});
    const auto fit = [&](const Records& header) -> std::size_t {
      const WhenColumns when(header);
      return examColumnsElsewhere(header, usual).empty()
                 ? 0
                 : when.dateAndStart().size() + (when.slot ? 2 : 0) + header.named("original_slot").size();
    };
    const Records records =
        findRecords(tables, fit, R"("exam" and "slot", or "exam", "date" and "start")").front();
    const Columns exam = examColumnsElsewhere(records, usual);
    const ExamNamer name(records, exam, usual);
    const WhenColumns when(records);
    for (const std::size_t row : records.dataRows({exam.front()})) {
      const RowSlot place = placeIn(records, when, row, finder_.find(name(row)));
      const bool isRemark = place.typed.empty() && !finder_.find(name(row));
      if (isRemark || (place.typed.empty() && !strict_)) continue;
      if (name(row).empty())
        throw records.badCell(row, exam.front(), "an exam's name", "Fill it in, or remove the row");
      if (place.typed.empty())
        throw InputError(records.table().origin(row), fmt::format("{} has no slot", name(row)),
                         "Give its slot, or its date and start");
      add(name(row), place, records.table().origin(row));
    }
  }

  /// `numberedToo` says that the row also has a slot number, which serves where the date cannot.
  RowSlot datedIn(const Records& records, const WhenColumns& when, std::size_t row,
                  const RowSlot& numberedToo, std::optional<int> listing) const {
    const Columns columns = when.dateAndStart();
    const bool incomplete = std::any_of(columns.begin(), columns.end(), [&](std::size_t column) {
      return records.cell(row, column).empty();
    });
    if (records.joined(row, columns).empty() ||
        (!numberedToo.typed.empty() && (incomplete || columns.size() == 1)))
      return {};
    const Moment moment = when.momentIn(row);
    if (!calendar_.firstDay && !moment.dayNumber) {
      if (!numberedToo.typed.empty()) return {};
      throw InputError(records.table().origin(row), "the schedule has dates, and the calendar has none",
                       "Set calendar.first_day");
    }
    const std::vector<SlotId> slots = moment.slotsIn(calendar_);
    if (std::count(slots.begin(), slots.end(), numberedToo.slot) > 0) return numberedToo;
    if (slots.empty()) return {kNoSlot, records.joined(row, columns)};
    if (calendar_[slots.front()].day != calendar_[slots.back()].day)
      throw records.badCell(row, columns.front(), "a single day of the calendar",
                            "Write the date with its year first, as in 2027-05-08");
    const int needed = listing ? problem_.exam(finder_.examOf(*listing)).minutes : 0;
    const Columns lengths = records.findAll({"minutes"});
    const int given =
        parseLength(records.joined(row, lengths)).value_or(moment.end.value_or(0) - moment.start.value_or(0));
    const std::optional<int> original = originalIn(records, row);
    const bool unmoved =
        original && std::ranges::count(slots, numbered(*original).slot) > 0 && !numberedToo.typed.empty();
    return {unmoved ? numbered(*original).slot
                    : slotOfLength(calendar_, slots, given >= needed ? given : 0, needed),
            records.joined(row, columns)};
  }

  /// Our own files repeat the slot in a column that nobody edits, which shows what was changed.
  static std::optional<int> originalIn(const Records& records, std::size_t row) {
    return parseWhole(records.cell(row, records.find({"originalslot"})));
  }

  RowSlot placeIn(const Records& records, const WhenColumns& when, std::size_t row,
                  std::optional<int> listing) {
    RowSlot byNumber;
    if (when.slot && !records.cell(row, when.slot).empty()) {
      const std::string text = foldName(records.cell(row, when.slot));
      const std::optional<int> number = parseWhole(text.starts_with("slot") ? text.substr(4) : text);
      if (!number)
        throw records.badCell(row, *when.slot, "a slot's number", "Give a whole number, counted from 1");
      byNumber = numbered(*number);
    }
    RowSlot byDate = datedIn(records, when, row, byNumber, listing);
    if (byDate.typed.empty()) return byNumber;
    if (byNumber.typed.empty() || byNumber.typed == byDate.typed) return byDate;

    const std::optional<int> original = originalIn(records, row);
    const bool numberKept = original && numbered(*original).typed == byNumber.typed;
    const bool dateKept = original && byDate.slot != kNoSlot && numbered(*original).slot == byDate.slot;
    edited_ += dateKept || (numberKept && strict_) ? 1 : 0;
    if (dateKept) return byNumber;
    if (numberKept || !strict_) return byDate;
    throw InputError(
        records.table().origin(row),
        fmt::format("the row says both {} and {}",
                    byNumber.slot == kNoSlot ? byNumber.typed : calendar_.label(byNumber.slot), byDate.typed),
        "Make them agree, or clear the one that is out of date");
  }

  void add(const std::string& name, const RowSlot& place, const Origin& origin) {
    const std::optional<int> listing = finder_.find(name);
    if (!listing) {
      if (strict_)
        throw InputError(origin, fmt::format("the exam {} is not in this term", inQuotes(name)),
                         "Correct or remove the row. " + finder_.suggestion(name));
      result_.dropped.push_back(name);
      return;
    }
    if (const int earlier = std::exchange(lines_[*listing], origin.line); earlier > 0) {
      throw InputError(
          origin, fmt::format("the exam {} is listed twice, here and in line {}", inQuotes(name), earlier),
          "Keep one of the rows");
    }
    if (place.slot == kNoSlot && strict_) {
      throw InputError(origin, fmt::format("{} is in {}, which is not in the calendar", name, place.typed),
                       fmt::format("Give a slot from {} to {}", calendar_.label(SlotId{0}),
                                   calendar_.label(SlotId{calendar_.size() - 1})));
    }
    const ExamId exam = finder_.examOf(*listing);
    SlotId& slot = result_.timetable[exam];
    if (slot == kNoSlot) {
      slot = place.slot;
      result_.lostSlots[exam] = slot == kNoSlot ? place.typed : "";
    } else if (slot != place.slot) {
      const std::string cause = fmt::format(
          "{} are one sitting, and the schedule has them in different slots", problem_.exam(exam).name);
      if (strict_)
        throw InputError(origin, cause, "Give them the same slot, or take them out of their group");
      result_.notes.push_back(
          fmt::format("{}: {}. Took the first, {}.", describe(origin), cause, calendar_.label(slot)));
    }
  }

  const Problem& problem_;
  const Calendar& calendar_;
  ExamFinder finder_;
  bool strict_;
  /// By name, the line that gave its slot.
  std::vector<int> lines_;
  std::size_t edited_ = 0;
  ScheduleReading result_;
};

}  // namespace

SlotId slotOfLength(const Calendar& calendar, const std::vector<SlotId>& slots, int slotMinutes,
                    int examMinutes) {
  return std::ranges::min(slots, {}, [&](SlotId id) {
    const Slot& slot = calendar[id];
    return std::tuple(slot.minutes != slotMinutes, std::max(0, examMinutes - slot.minutes), slot.excluded,
                      slot.minutes);
  });
}

std::filesystem::path scheduleFileAt(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::is_directory(path, ignored) ? path / "schedule.csv" : path;
}

ScheduleReading readSchedule(const std::filesystem::path& file, const Problem& problem) {
  return ScheduleFile(problem, true).read(file);
}

ScheduleReading readEarlierSchedule(const std::filesystem::path& file, const Problem& problem) {
  return ScheduleFile(problem, false).read(file);
}

}  // namespace finals
