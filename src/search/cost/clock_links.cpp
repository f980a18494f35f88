#include "search/cost/clock_links.hpp"

#include <map>

namespace finals {
namespace {

/// Finds the table of the slots in which two exams meet. Exams of the same lengths share it.
class Meetings {
 public:
  Meetings(const Problem& problem, CostTables& tables) : problem_(problem), tables_(tables) {}

  /// At 100 percent, where they overlap. Above, where only that extra time makes them. -1 for nowhere.
  int tableFor(ExamId first, ExamId second, int timePercent) {
    const int one = problem_.exam(first).minutes;
    const int other = problem_.exam(second).minutes;
    const auto [known, isNew] = known_.try_emplace({one, other, timePercent}, -1);
    if (isNew) known->second = newTable({kNoSlot, first, one}, {kNoSlot, second, other}, timePercent);
    return known->second;
  }

 private:
  int newTable(Appointment one, Appointment other, int timePercent) {
    const Calendar& calendar = problem_.calendar;
    Grid<std::uint8_t> meet(tables_.slots, tables_.slots);
    bool any = false;
    for (const SlotId first : calendar.ids()) {
      for (const SlotId second : calendar.ids()) {
        if (first == second) continue;
        one.slot = first;
        other.slot = second;
        meet[first][second] =
            timePercent == 100 ? atOnce(calendar, one, other) : runsInto(calendar, one, other, timePercent);
        any = any || meet[first][second] != 0;
      }
    }
    return any ? tables_.addLinkTable(meet) : -1;
  }

  const Problem& problem_;
  CostTables& tables_;
  std::map<std::array<int, 3>, int> known_;
};

}  // namespace

void addClockLinks(const Problem& problem, Cost banPrice, CostTables& tables) {
  const Weights& weights = problem.weights;
  Meetings meetings(problem, tables);
  const auto add = [&](Link link, int timePercent) {
    link.table = meetings.tableFor(link.first, link.second, timePercent);
    if (link.table >= 0) tables.links.push_back(link);
  };
  for (const auto& [first, second, students] : problem.enrollment->pairs)
    add({.first = first,
         .second = second,
         .cost = price(weights, {.conflict = students}),
         .conflicts = students,
         .ofStudents = true},
        100);
  for (const PairCount& pair : problem.enrollment->instructorPairs())
    add({.first = pair.first, .second = pair.second, .cost = instructorClashCost(weights)}, 100);
  const Cost overrun = weights.bans.overrun ? banPrice : weights.overrun;
  for (const Student& student : problem.enrollment->students) {
    for (std::size_t late = 1; late < student.exams.size() && student.timePercent > 100 && overrun > 0;
         ++late) {
      for (const ExamId early : std::span(student.exams).first(late))
        add({.first = early,
             .second = student.exams[late],
             .cost = overrun,
             .ofStudents = true,
             .banned = weights.bans.overrun},
            student.timePercent);
    }
  }
  tables.mergeLinks();
}

}  // namespace finals
