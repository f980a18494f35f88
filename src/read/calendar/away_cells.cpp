#include "read/calendar/away_cells.hpp"

#include <fmt/core.h>

#include "read/calendar/slot_words.hpp"
#include "read/cells/slot_lists.hpp"
#include "read/text/text.hpp"

namespace finals {

SlotSet AwayCells::in(std::size_t row) {
  const std::string_view cell = records_.cell(row, column_);
  if (const auto found = known_.find(cell); found != known_.end()) return found->second;
  const Origin origin = records_.table().origin(row);
  SlotSet slots;
  if (saysNeverAway(cell)) return known_[cell] = slots;
  for (const std::string& phrase : slotPhrases(cell, origin)) {
    const SlotSet own = slotsAway(calendar_, phrase, origin);
    if (own.none()) idle_.push_back(phrase);
    if (onNumbers_.empty()) onNumbers_ = noteOnNumbers(phrase, origin);
    slots |= own;
  }
  return known_[cell] = slots;
}

void AwayCells::addNotes(Notes& notes) const {
  if (!onNumbers_.empty()) notes.push_back(onNumbers_);
  if (!idle_.empty())
    notes.push_back(fmt::format("{}: no slot falls in {}.", records_.source(), listInQuotes(idle_)));
}

}  // namespace finals
