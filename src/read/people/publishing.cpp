#include "read/people/publishing.hpp"

#include <fmt/core.h>

#include <set>

#include "read/calendar/away_cells.hpp"
#include "read/cells/values.hpp"
#include "read/match/lists.hpp"
#include "read/people/people_files.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

struct StaffColumns {
  explicit StaffColumns(const Records& header)
      : away(awayColumn(header)),
        most(header.find({"maxduties", "mostduties", "maxsessions", "maximumduties", "max", "maximum"})) {
    const auto whole = header.find({"name", "staff", "invigilator", "proctor", "staffname", "invigilatorname",
                                    "proctorname", "fullname", "instructor"});
    const auto first = header.find({"firstname", "givenname", "forename"});
    const auto last = header.find({"lastname", "surname", "familyname"});
    name = whole && !last  ? Columns{*whole}
           : first && last ? Columns{*first, *last}
           : whole         ? Columns{*whole, *last}
           : last          ? Columns{*last}
                           : Columns();
    used = name;
    for (const auto& column : {away, most}) {
      if (column && !name.empty()) used.push_back(*column);
    }
  }

  std::optional<std::size_t> away;
  std::optional<std::size_t> most;
  Columns name;
  /// Empty where the row is no header.
  Columns used;
};

std::vector<Invigilator> readStaffFile(const std::filesystem::path& file, const std::string& encoding,
                                       const CalendarReading& calendar, Notes& notes) {
  constexpr std::size_t kMostStaff = 5000;
  const std::vector<Table> tables = readTables(file, encoding);
  const auto fit = [](const Records& header) { return StaffColumns(header).used.size(); };
  const Records records = findRecords(tables, fit, R"("name", and if wanted "unavailable")").front();
  const StaffColumns columns(records);
  AwayCells away(records, columns.away, calendar);
  std::vector<Invigilator> staff;
  std::map<std::string, std::size_t> known;
  std::set<std::size_t> rows;
  // A last row that has lost its name is a fault, and not a note under the table.
  for (const std::size_t column : {columns.name.back(), columns.away.value_or(columns.name.back())}) {
    for (const std::size_t row : records.dataRows({column})) rows.insert(row);
  }
  for (const std::size_t row : rows) {
    const std::string name = tidy(records.joined(row, columns.name));
    if (name.empty()) throw records.badCell(row, columns.name[0], "a name", "Fill it in, or remove the row");
    // A person may have a row for each absence.
    const auto [place, isNew] = known.emplace(foldName(name), staff.size());
    Invigilator& person = isNew ? staff.emplace_back(Invigilator{name}) : staff[place->second];
    if (staff.size() > kMostStaff) {
      throw InputError(records.table().origin(row),
                       fmt::format("the staff are past the limit of {}", kMostStaff),
                       "List only those who invigilate");
    }
    person.away |= away.in(row);
    if (!columns.most || records.cell(row, columns.most).empty()) continue;
    const std::optional<int> most = parseWhole(records.cell(row, columns.most));
    if (!most || *most < 0)
      throw records.badCell(row, *columns.most, "a number of duties",
                            "Write a whole number, or leave it empty");
    person.maxDuties = std::min(*most, person.maxDuties.value_or(*most));
  }
  if (staff.empty())
    throw InputError(records.headerOrigin(), "it lists no staff", "Add a row for each person");
  const auto absent = std::ranges::count_if(staff, [](const Invigilator& one) { return one.away.any(); });
  notes.push_back(fmt::format("{}: {}, {} of them away at times{}.", records.source(),
                              counted(staff.size(), "invigilator"), absent,
                              unusedColumns(records, columns.used)));
  away.addNotes(notes);
  return staff;
}

}  // namespace

Publishing readPublishing(const Setting& root, const CalendarReading& calendar, FileFinder& finder,
                          Notes& notes) {
  Publishing publishing{.data = root.section("data"), .finder = finder};
  const Setting lists = root.section("publish");
  lists.allowOnly({"order", "note"});
  if (const Setting* order = lists.find("order")) publishing.bySurname = order->oneOf({"surname", "id"}) == 0;
  if (const Setting* note = lists.find("note")) publishing.note = tidy(note->text());
  const Setting ratio = root.section("invigilators");
  ratio.allowOnly({"one_for", "at_least"});
  if (const Setting* each = ratio.find("one_for")) publishing.oneFor = each->whole(1, limits::kRoomSeats);
  if (const Setting* least = ratio.find("at_least")) publishing.atLeast = least->whole(1, 100);
  if (const Setting* staff = publishing.data.find("staff"))
    publishing.staff =
        readStaffFile(finder.find(*staff), DataSettings(publishing.data).encoding(), calendar, notes);
  return publishing;
}

int readHideBelow(const Setting& table, int usual) {
  table.allowOnly({"hide_below"});
  const Setting* below = table.find("hide_below");
  return below == nullptr ? usual : below->wholeOrNone(0, 1'000'000).value_or(0);
}

}  // namespace finals
