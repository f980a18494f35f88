#include "read/people/publishing.hpp"

#include "read/people/people_files.hpp"
#include "read/text/text.hpp"

namespace finals {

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
    publishing.staff = readStaffFile(finder.source.read(finder.find(*staff)), calendar, notes);
  return publishing;
}

int readHideBelow(const Setting& table, int usual) {
  table.allowOnly({"hide_below"});
  const Setting* below = table.find("hide_below");
  return below == nullptr ? usual : below->wholeOrNone(0, 1'000'000).value_or(0);
}

}  // namespace finals
