#include "score/windows.hpp"

#include <array>

#include "model/limits.hpp"

namespace finals {

std::int64_t windowSets(const Calendar& calendar, const Window& window, Agenda agenda, int timePercent) {
  const int count = static_cast<int>(agenda.size());
  const int between = window.exams - 2;
  std::int64_t sets = 0;
  for (int first = 0; first + window.exams <= count; ++first) {
    const Slot& firstSlot = calendar[agenda[first].slot];
    // ways[k]: choices of k exams in different slots, after the first's slot and before the last's.
    std::array<std::int64_t, limits::kWindowExams> ways{1};
    int passed = 0;
    for (int last = first + 1; last < count; ++last) {
      if (agenda[last].slot == agenda[first].slot) continue;
      const Slot& lastSlot = calendar[agenda[last].slot];
      if (!window.fits(firstSlot, lastSlot, 0)) break;
      if (agenda[last].slot != agenda[last - 1].slot) {
        for (int k = between; k > 0; --k) ways[k] += ways[k - 1] * passed;
        passed = 0;
      }
      ++passed;
      const int minutes = minutesTaken(agenda[last].minutes, lastSlot, timePercent);
      if (window.fits(firstSlot, lastSlot, minutes)) sets += ways[between];
    }
  }
  return sets;
}

std::int64_t overruns(const Calendar& calendar, Agenda agenda, int timePercent) {
  std::int64_t count = 0;
  for (std::size_t first = 0; first < agenda.size(); ++first) {
    for (const Appointment& second : agenda.subspan(first + 1)) {
      count += runsInto(calendar, agenda[first], second, timePercent) ? 1 : 0;
    }
  }
  return count;
}

}  // namespace finals
