#include "methods/paper/baseline.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "methods/paper/pipeline.hpp"
#include "search/cost/compile.hpp"
#include "search/cost/projection.hpp"
#include "search/start/greedy.hpp"

namespace finals {
namespace {

/// That of the largest listing which has one.
std::string firstMeetingOf(const Exam& exam) {
  const auto weight = [](const Listing& listing) {
    return std::pair(!listing.firstMeeting.empty(), listing.size);
  };
  return std::max_element(exam.listings.begin(), exam.listings.end(),
                          [&](auto& a, auto& b) { return weight(a) < weight(b); })
      ->firstMeeting;
}

Timetable byMeetingTime(const Problem& problem, const CostTables& tables) {
  std::map<std::string, ExamId> blocks;
  std::vector<ExamId> target;
  Timetable start;
  for (const Exam& exam : problem.enrollment->exams) {
    const std::string meeting = firstMeetingOf(exam);
    const ExamId fresh{static_cast<int>(start.size())};
    target.push_back(meeting.empty() ? fresh : blocks.emplace(meeting, fresh).first->second);
    if (target.back() != fresh) continue;
    const auto listed = problem.methods.meetingSlots.find(meeting);
    start.slots.push_back(listed == problem.methods.meetingSlots.end() ? kNoSlot : listed->second);
  }
  if (blocks.empty()) {
    throw InputError("method_unfit", {"--method baseline"},
                     "it needs each course's first weekly meeting, and the data has none",
                     "Give an exams file in data.exams with a \"meeting\" column, such as \"MWF 10:10\"");
  }
  const Projection projection(target);
  return projection.up(completeGreedily(projection.apply(tables), start));
}

/// Moves the exams that break hard rules, one at a time and the smallest first, for as long as that helps.
int makeExceptions(const Problem& problem, const CostTables& tables, const Budget& budget,
                   Timetable& timetable) {
  const Timetable regular = timetable;
  Rank rank = evaluate(problem, timetable).rank;
  for (bool helped = true; helped && !budget.isStopped();) {
    helped = false;
    for (Violation& violation : evaluate(problem, timetable).violations) {
      std::stable_sort(violation.exams.begin(), violation.exams.end(),
                       [&](ExamId a, ExamId b) { return tables.sizes[a] < tables.sizes[b]; });
      for (const ExamId exam : violation.exams) {
        if (budget.isOver() && !budget.countsSteps()) break;
        Timetable changed = timetable;
        changed[exam] = kNoSlot;
        changed = completeGreedily(tables, changed);
        Rank bar = evaluate(problem, changed).rank;
        bar.cost = rank.cost;
        if (bar >= rank) continue;
        std::tie(timetable, rank, helped) = std::tuple(changed, bar, true);
      }
    }
  }
  return std::transform_reduce(regular.slots.begin(), regular.slots.end(), timetable.slots.begin(), 0,
                               std::plus(), std::not_equal_to());
}

}  // namespace

Solution baseline(const Problem& problem, const SolveOptions& options) {
  requireOnlyPairsBanned(problem, options);
  const auto began = Budget::Clock::now();
  const CostTables tables = compile(problem, Detail::pairs);
  Timetable timetable = byMeetingTime(problem, tables);
  const int exceptions = makeExceptions(problem, tables, options.budget, timetable);
  Stage record{.name = "baseline", .seconds = secondsSince(began), .objective = tables.rank(timetable).cost};
  if (exceptions > 0)
    record.note =
        fmt::format("Exams that leave their meeting time's slot to keep a hard rule: {}.", exceptions);
  for (const Window& window : problem.windows) {
    if (window.weight > 0 && window.exams > 2)
      record.note += fmt::format("{}The window \"{}\" is counted, and not optimised.",
                                 record.note.empty() ? "" : " ", window.name);
  }
  return {timetable, {.stages = {record}}};
}

}  // namespace finals
