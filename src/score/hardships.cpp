#include "score/hardships.hpp"

#include <algorithm>

namespace finals {

std::vector<Hardship> hardshipsOf(const Problem& problem, const Timetable& timetable) {
  const Calendar& calendar = problem.calendar;
  std::vector<Hardship> found;
  const auto add = [&](std::vector<ExamId> exams, int students, const Events& events, Cost gap) {
    const std::string_view event = events.conflict > 0       ? "conflict"
                                   : events.triple() > 0     ? "triple"
                                   : events.threeInFour > 0  ? "three_in_four"
                                   : events.backToBack() > 0 ? "back_to_back"
                                   : events.twoInThree > 0   ? "two_in_three"
                                                             : "gap";
    std::stable_sort(exams.begin(), exams.end(),
                     [&](ExamId a, ExamId b) { return timetable[a] < timetable[b]; });
    found.push_back({std::move(exams), students, event, students * (price(problem.weights, events) + gap)});
  };
  for (const auto& [first, second, students] : problem.enrollment->pairs) {
    const Events events = pairEvents(calendar, appointmentOf(problem, timetable, first),
                                     appointmentOf(problem, timetable, second));
    const Cost gap = gapCost(calendar, problem.weights, timetable[first], timetable[second]);
    if (events != Events{} || gap > 0) add({first, second}, students, events, gap);
  }
  for (const auto& [first, second, third, students] : problem.enrollment->triplets) {
    const Events events =
        tripletEvents(calendar, PairCounting::all, timetable[first], timetable[second], timetable[third]);
    if (events != Events{}) add({first, second, third}, students, events, 0);
  }
  const auto gravity = [](const Hardship& one) {
    return std::tuple(one.event == "conflict", one.cost, one.students);
  };
  std::stable_sort(found.begin(), found.end(),
                   [&](const Hardship& a, const Hardship& b) { return gravity(a) > gravity(b); });
  return found;
}

}  // namespace finals
