#include "read/calendar/away_cells.hpp"

#include "read/calendar/slot_words.hpp"
#include "read/cells/slot_lists.hpp"
#include "read/text/text.hpp"

namespace finals {

Absence AwayCells::in(std::size_t row) {
  const std::string_view cell = table_.typed(row, "unavailable");
  if (const auto found = known_.find(cell); found != known_.end()) return found->second;
  const Origin origin = table_.origin(row);
  Absence absence;
  if (saysNeverAway(cell)) return known_[cell] = absence;
  for (const std::string& phrase : slotPhrases(cell, origin)) {
    const Absence own = absenceIn(calendar_, phrase, origin);
    if (own.none()) idle_.push_back(phrase);
    if (onNumbers_.empty()) noteOnNumbers(phrase, origin, onNumbers_);
    absence.add(own);
  }
  return known_[cell] = absence;
}

void AwayCells::addNotes(Notes& notes) const {
  notes.add(onNumbers_);
  if (!idle_.empty())
    notes.note("no_such_slot", {table_.records().source()}, "no slot falls in " + listInQuotes(idle_));
}

}  // namespace finals
