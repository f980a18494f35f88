#include <algorithm>
#include <limits>
#include <map>
#include <set>

#include "model/calendar.hpp"

namespace finals {
namespace {

/// Slots of one day that all overlap each other, and so share a position.
struct Band {
  int start;
  /// The earliest of their ends.
  int end;
  std::vector<Slot*> slots;
};
using Bands = std::vector<Band>;

/// The fullest days first.
std::vector<Bands> bandsByDay(std::vector<Slot>& slots) {
  std::vector<Bands> days;
  for (Slot& slot : slots) {
    if (days.empty() || days.back().front().slots.front()->day != slot.day) days.emplace_back();
    Bands& bands = days.back();
    if (bands.empty() || slot.start >= bands.back().end)
      bands.push_back({slot.start, slot.start + slot.minutes});
    bands.back().end = std::min(bands.back().end, slot.start + slot.minutes);
    bands.back().slots.push_back(&slot);
  }
  std::ranges::stable_sort(days, std::greater(), &Bands::size);
  return days;
}

/// The fullest day's times, and any that lie well before or after them. A column between two others would
/// part neighbours on days that have nothing to do with it.
Bands columnsOf(const std::vector<Bands>& days) {
  constexpr int kSameTimeOfDay = 60;
  const auto precedes = [](const Band& early, const Band& late) {
    return early.end <= late.start && late.start - early.start > kSameTimeOfDay;
  };
  Bands columns = days.front();
  for (const Bands& bands : days) {
    for (const Band& band : bands) {
      if (precedes(columns.back(), band)) columns.push_back(band);
    }
    std::for_each(bands.rbegin(), bands.rend(), [&](const Band& band) {
      if (precedes(band, columns.front())) columns.insert(columns.begin(), band);
    });
  }
  return columns;
}

/// Gives each band a column of its own, in order, with the start times as near as can be.
void alignBands(const Bands& bands, const Bands& columns) {
  constexpr int kImpossible = std::numeric_limits<int>::max() / 2;
  // By how many bands and how many columns are used.
  std::vector least(bands.size() + 1, std::vector(columns.size() + 1, kImpossible));
  std::ranges::fill(least[0], 0);
  for (std::size_t band = 1; band <= bands.size(); ++band) {
    for (std::size_t column = band; column <= columns.size(); ++column) {
      const int shift = std::abs(bands[band - 1].start - columns[column - 1].start);
      least[band][column] = std::min(least[band][column - 1], least[band - 1][column - 1] + shift);
    }
  }
  for (std::size_t band = bands.size(), column = columns.size(); band > 0; --column) {
    if (least[band][column] == least[band][column - 1]) continue;
    for (Slot* slot : bands[--band].slots)
      slot->position = static_cast<int>(slot->day * columns.size() + column - 1);
  }
}

/// One more than the slots that fit between the two, and the columns that their day leaves free.
int distanceOnTheClock(const std::vector<Slot>& slots, const Slot& early, const Slot& late) {
  if (early.overlaps(late)) return 0;
  if (early.day != late.day) return late.position - early.position;
  int between = 0;
  int busyUntil = early.end();
  std::set<int> positions;
  for (const Slot& slot : slots) {
    if (slot.position > early.position && slot.position < late.position) positions.insert(slot.position);
    if (slot.clock() < early.end() || slot.end() > late.clock()) continue;
    const bool follows = slot.clock() >= busyUntil;
    between += follows ? 1 : 0;
    busyUntil = follows ? slot.end() : std::min(busyUntil, slot.end());
  }
  const bool fitsASlot = late.clock() - early.end() >= std::max(early.minutes, late.minutes);
  const int unused = late.position - early.position - 1 - static_cast<int>(positions.size());
  return 1 + between + (fitsASlot ? unused : 0);
}

bool isRegular(const std::vector<Slot>& slots, const std::vector<Bands>& days) {
  std::set<int> starts;
  for (const Slot& slot : slots) starts.insert(slot.start);
  const auto overlap = [](const Slot& early, const Slot& late) { return early.overlaps(late); };
  return days.front().size() == starts.size() && std::ranges::adjacent_find(slots, overlap) == slots.end();
}

}  // namespace

int Calendar::positionsInADay() const {
  std::map<int, int> firstPosition;
  int most = 0;
  for (const Slot& slot : slots)
    most =
        std::max(most, slot.position + 1 - firstPosition.try_emplace(slot.day, slot.position).first->second);
  return most;
}

void Calendar::placeOnGrid() {
  irregularDistances.reset();
  if (slots.empty()) return;
  const std::vector<Bands> days = bandsByDay(slots);
  const Bands columns = columnsOf(days);
  for (const Bands& bands : days) alignBands(bands, columns);
  if (isRegular(slots, days)) return;
  // A calendar with more slots than these is cut or refused.
  const int count = std::min(size(), limits::kSlots);
  const std::vector<Slot> kept(slots.begin(), slots.begin() + count);
  std::vector distances(count, std::vector<int>(count));
  for (int late = 0; late < count; ++late) {
    for (int early = 0; early < late; ++early)
      distances[early][late] = distances[late][early] = distanceOnTheClock(kept, kept[early], kept[late]);
  }
  irregularDistances = std::make_shared<decltype(distances)>(std::move(distances));
}

}  // namespace finals
