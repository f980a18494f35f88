#include "model/absence.hpp"

#include <algorithm>

namespace finals {

void Absence::addSpan(TimeSpan span) {
  const auto first = std::ranges::lower_bound(spans_, span.start, {}, &TimeSpan::end);
  auto last = first;
  for (; last != spans_.end() && last->start <= span.end; ++last)
    span = {std::min(span.start, last->start), std::max(span.end, last->end)};
  spans_.insert(spans_.erase(first, last), span);
}

void Absence::add(const Calendar& calendar, TimeSpan span, int firstStart) {
  addSpan(span);
  for (const SlotId slot : calendar.ids()) {
    if (calendar[slot].clock() >= firstStart && calendar[slot].span().overlaps(span)) slots_.set(slot);
  }
}

void Absence::addSlot(const Calendar& calendar, SlotId slot) {
  addSpan(calendar[slot].span());
  slots_.set(slot);
}

void Absence::add(const Absence& other) {
  for (const TimeSpan span : other.spans_) addSpan(span);
  slots_ |= other.slots_;
}

}  // namespace finals
