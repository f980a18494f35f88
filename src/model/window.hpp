#pragma once

#include <string>

#include "model/calendar.hpp"

namespace finals {

/// What a window's `extent` counts: minutes for the first two, then calendar days, then positions.
enum class Measure { startToEnd, startToStart, days, positions };

/// Which exam of a set goes to a make-up sitting.
enum class MakeUpChoice { none, largest, middle, last };

/// A relief policy: so many of one student's exams within so much time.
struct Window {
  std::string name;
  int exams = 3;
  Measure measure = Measure::startToEnd;
  int extent = kMinutesPerDay;
  Cost weight = 0;
  MakeUpChoice makeUp = MakeUpChoice::none;
  /// Each set breaks a hard rule, and the weight is 0.
  bool forbidden = false;
  /// Counts the exams over the limit, not the sets: with 3 in a day, the exams beyond two.
  bool countsExams = false;
  /// In force by default, and not because the settings have it.
  bool implied = false;

  /// Whether an exam of `lastMinutes` in `last` lies within the window that opens with `first`.
  bool fits(const Slot& first, const Slot& last, int lastMinutes) const {
    switch (measure) {
      case Measure::startToEnd:
        return last.clock() + lastMinutes - first.clock() <= extent;
      case Measure::startToStart:
        return last.clock() - first.clock() < extent;
      case Measure::days:
        return last.day - first.day < extent;
      case Measure::positions:
        return last.position - first.position < extent;
    }
    return false;
  }
};

/// Counted on every calendar. Where a day has more than three slots, three exams in a row are only some of
/// these.
inline Window threeInADay() {
  return {.name = "3 in 1 day", .exams = 3, .measure = Measure::days, .extent = 1};
}

}  // namespace finals
