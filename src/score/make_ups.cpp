#include "score/make_ups.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "score/windows.hpp"

namespace finals {
namespace {

using Appointments = std::vector<Appointment>;

/// The earliest set that fits the window, or nothing.
Appointments firstSet(const Calendar& calendar, const Window& window, const Appointments& agenda,
                      int timePercent) {
  // The timetable has no conflicts or overlaps left, so if any set fits, one of neighbours in time does.
  for (auto first = agenda.begin(); agenda.end() - first >= window.exams; ++first) {
    Appointments set(first, first + window.exams);
    if (windowSets(calendar, window, set, timePercent) > 0) return set;
  }
  return {};
}

/// Takes exams out of the timetable until it calls for no relief, and notes each one.
void relieve(const Problem& problem, int student, Appointments& agenda, std::vector<MakeUp>& makeUps) {
  const int timePercent = problem.enrollment->students[student].timePercent;
  const auto takeOut = [&](Appointment appointment, const std::string& reason) {
    makeUps.push_back({student, appointment.exam, reason});
    std::erase(agenda, appointment);
  };
  // A large exam is the likeliest to have a make-up sitting already.
  const auto largest = [&](Agenda set) {
    return *std::max_element(set.rbegin(), set.rend(), [&](const Appointment& a, const Appointment& b) {
      return problem.exam(a.exam).size < problem.exam(b.exam).size;
    });
  };
  const auto separate = [&](const std::string& reason, auto collide) {
    for (std::size_t i = 1; i < agenda.size();) {
      if (collide(agenda[i - 1], agenda[i])) {
        takeOut(largest(Agenda(agenda).subspan(i - 1, 2)), reason);
        i = 1;
      } else {
        ++i;
      }
    }
  };
  separate("conflict", [](const Appointment& a, const Appointment& b) { return a.slot == b.slot; });
  separate("overlap", [&](const Appointment& a, const Appointment& b) {
    return runsInto(problem.calendar, a, b, timePercent);
  });
  for (const Window& window : problem.windows) {
    if (window.makeUp == MakeUpChoice::none) continue;
    for (Appointments set; !(set = firstSet(problem.calendar, window, agenda, timePercent)).empty();) {
      takeOut(window.makeUp == MakeUpChoice::largest  ? largest(set)
              : window.makeUp == MakeUpChoice::middle ? set[set.size() / 2]
                                                      : set.back(),
              window.name);
    }
  }
}

Appointments with(Appointments agenda, const Appointment& added) {
  agenda.insert(std::upper_bound(agenda.begin(), agenda.end(), added), added);
  return agenda;
}

/// What a timetable holds of each hardship, gravest first.
using Burden = std::array<std::int64_t, 6>;

Burden burdenOf(const Problem& problem, const Appointments& agenda, int timePercent) {
  const Events events = studentEvents(problem.calendar, PairCounting::all, agenda);
  Burden burden{events.conflict + overruns(problem.calendar, agenda, timePercent),
                0,
                0,
                events.triple() + events.threeInFour,
                events.backToBack(),
                events.twoInThree};
  for (const Window& window : problem.windows) {
    burden[window.makeUp == MakeUpChoice::none ? 2 : 1] +=
        windowSets(problem.calendar, window, agenda, timePercent);
  }
  return burden;
}

/// The slots that burden the student least.
std::vector<SlotId> bestSlots(const Problem& problem, SlotId usual, const Appointments& agenda,
                              MakeUp& makeUp) {
  const int timePercent = problem.enrollment->students[makeUp.student].timePercent;
  const Burden before = burdenOf(problem, agenda, timePercent);
  Burden least{before[0] + 1};
  std::vector<SlotId> best;
  for (const SlotId slot : problem.calendar.openSlots()) {
    if (slot == usual || !problem.isLongEnough(slot, makeUp.exam)) continue;
    const Burden burden =
        burdenOf(problem, with(agenda, {slot, makeUp.exam, problem.exam(makeUp.exam).minutes}), timePercent);
    if (burden[0] > before[0] || burden > least) continue;
    if (burden < least) best.clear();
    least = burden;
    best.push_back(slot);
  }
  makeUp.addsHardship = !best.empty() && least != before;
  return best;
}

/// Opens one sitting after another, each where most of those who still wait can come.
void seatTogether(SlotId usual, int slots, std::vector<std::pair<MakeUp*, std::vector<SlotId>>> waiting) {
  std::erase_if(waiting, [](const auto& entry) { return entry.second.empty(); });
  while (!waiting.empty()) {
    std::vector<int> takers(slots);
    for (const auto& entry : waiting) {
      for (const SlotId slot : entry.second) ++takers[slot];
    }
    // Among equals, the first slot after the usual one.
    SlotId chosen = usual;
    for (int step = 1; step < slots; ++step) {
      const SlotId slot{(usual + step) % slots};
      if (takers[slot] > takers[chosen]) chosen = slot;
    }
    std::erase_if(waiting, [&](const auto& entry) {
      if (std::binary_search(entry.second.begin(), entry.second.end(), chosen)) entry.first->slot = chosen;
      return entry.first->slot == chosen;
    });
  }
}

}  // namespace

std::vector<MakeUp> planMakeUps(const Problem& problem, const Timetable& timetable) {
  std::vector<MakeUp> makeUps;
  std::map<int, Appointments> agendas;
  Appointments agenda;
  for (int student = 0; student < std::ssize(problem.enrollment->students); ++student) {
    fillAgenda(problem, timetable, problem.enrollment->students[student], agenda);
    relieve(problem, student, agenda, makeUps);
    if (!makeUps.empty() && makeUps.back().student == student) agendas[student] = agenda;
  }
  std::map<ExamId, std::vector<MakeUp*>> byExam;
  for (MakeUp& makeUp : makeUps) byExam[makeUp.exam].push_back(&makeUp);
  for (const auto& [exam, own] : byExam) {
    std::vector<std::pair<MakeUp*, std::vector<SlotId>>> waiting;
    for (MakeUp* makeUp : own)
      waiting.emplace_back(makeUp, bestSlots(problem, timetable[exam], agendas[makeUp->student], *makeUp));
    seatTogether(timetable[exam], problem.calendar.size(), std::move(waiting));
    for (const MakeUp* makeUp : own) {
      Appointments& appointments = agendas[makeUp->student];
      if (makeUp->slot != kNoSlot)
        appointments = with(appointments, {makeUp->slot, exam, problem.exam(exam).minutes});
    }
  }
  return makeUps;
}

}  // namespace finals
