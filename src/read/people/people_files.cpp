#include "read/people/people_files.hpp"

#include <algorithm>

#include "read/text/text.hpp"
#include "read/times/slot_words.hpp"

namespace finals {

std::optional<std::size_t> awayColumn(const Records& records) {
  return records.find({"unavailable", "unavailability", "notavailable", "away"});
}

SlotSet AwayCells::in(std::size_t row) {
  const std::string_view cell = records_.cell(row, column_);
  if (const auto found = known_.find(cell); found != known_.end()) return found->second;
  const SlotSet slots = slotsAway(calendar_, cell, records_.table().origin(row));
  return known_[cell] = slots;
}

std::string unusedColumns(const Records& records, const Columns& used) {
  std::vector<std::string> unused;
  const std::vector<std::string> headings = records.headings();
  for (std::size_t column = 0; column < headings.size(); ++column) {
    if (!headings[column].empty() && std::ranges::count(used, column) == 0)
      unused.push_back(headings[column]);
  }
  return unused.empty() ? "" : "; did not use " + listInQuotes(unused);
}

}  // namespace finals
