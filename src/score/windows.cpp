#include "score/windows.hpp"

#include <array>

#include "model/limits.hpp"

namespace finals {

std::int64_t windowSets(const Calendar& calendar, const Window& window, Timetable timetable,
                        int timePercent) {
  const int count = static_cast<int>(timetable.size());
  const int between = window.exams - 2;
  std::int64_t sets = 0;
  for (int first = 0; first + window.exams <= count; ++first) {
    const Slot& firstSlot = calendar[timetable[first].slot];
    // ways[k]: choices of k exams in different slots, after the first's slot and before the last's.
    std::array<std::int64_t, limits::kWindowExams> ways{1};
    int passed = 0;
    for (int last = first + 1; last < count; ++last) {
      if (timetable[last].slot == timetable[first].slot) continue;
      const Slot& lastSlot = calendar[timetable[last].slot];
      if (!window.fits(firstSlot, lastSlot, 0)) break;
      if (timetable[last].slot != timetable[last - 1].slot) {
        for (int k = between; k > 0; --k) ways[k] += ways[k - 1] * passed;
        passed = 0;
      }
      ++passed;
      const int minutes = minutesTaken(timetable[last].minutes, lastSlot, timePercent);
      if (window.fits(firstSlot, lastSlot, minutes)) sets += ways[between];
    }
  }
  return sets;
}

std::int64_t overlaps(const Calendar& calendar, Timetable timetable, int timePercent) {
  std::int64_t count = 0;
  for (std::size_t first = 0; first < timetable.size(); ++first) {
    for (const Sitting& second : timetable.subspan(first + 1)) {
      count += runsInto(calendar, timetable[first], second, timePercent) ? 1 : 0;
    }
  }
  return count;
}

}  // namespace finals
