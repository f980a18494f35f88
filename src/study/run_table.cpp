#include "study/run_table.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "model/basics/parallel.hpp"
#include "study/pareto.hpp"
#include "write/files/csv.hpp"
#include "write/files/summary.hpp"

namespace finals {
namespace {

/// What the Pareto set is over, and how the short list praises the best in each.
constexpr std::array<std::pair<const char*, const char*>, 6> kObjectives{
    {{"conflict", "fewest conflicts"},
     {"period_days", "shortest period"},
     {"triple", "fewest triples"},
     {"back_to_back", "fewest back-to-backs"},
     {"three_in_four", "fewest three in four"},
     {"two_in_three", "fewest two in three"}}};

Cost commonScore(Problem problem, const Problem& reference, const Timetable& timetable) {
  problem.weights = reference.weights;
  problem.weights.forbidConflicts = false;
  problem.windows = reference.windows;
  if (reference.roomProblem)
    problem.roomProblem = pricedAs(problem.roomProblem, reference.roomProblem->policy);
  for (std::size_t rule = 0; rule < problem.rules.size(); ++rule) {
    const bool shared =
        rule < reference.rules.size() && reference.rules[rule].text == problem.rules[rule].text;
    problem.rules[rule].weight = shared ? reference.rules[rule].weight : std::nullopt;
  }
  return evaluate(problem, timetable).score;
}

void addFigures(const Plan& plan, const PlannedRun& run, const Timetable& timetable, Json& row) {
  const Json summary = summaryJson(run.problem, timetable, evaluate(run.problem, timetable), {});
  const auto [first, last] = std::minmax_element(timetable.slots.begin(), timetable.slots.end());
  row["feasible"] = summary["violations"].empty();
  row["common_score"] = pointsJson(commonScore(run.problem, plan.references[run.term], timetable));
  row["period_days"] = run.problem.calendar[*last].day - run.problem.calendar[*first].day + 1;
  for (const char* key : {"score", "reschedules", "used_slots"}) row[key] = summary[key];
  row.update(summary["events"]);
  if (run.problem.roomProblem) {
    row["room_cost"] = summary["rooms"]["cost"];
    row["room_bookings"] = summary["rooms"]["bookings"];
  }
  for (const auto& window : summary["windows"].items()) row["window: " + window.key()] = window.value();
  row["schedule"] = RunStore::folderOf(run) / "schedule.csv";
}

/// The feasible rows of each term.
std::map<std::string, std::vector<std::size_t>> feasibleByTerm(const Json& table) {
  std::map<std::string, std::vector<std::size_t>> rows;
  for (std::size_t index = 0; index < table.size(); ++index) {
    if (table[index]["feasible"]) rows[table[index]["term"]].push_back(index);
  }
  return rows;
}

void markParetoSets(Json& table) {
  for (const auto& [term, rows] : feasibleByTerm(table)) {
    std::vector<Objectives> points;
    for (const std::size_t row : rows) {
      points.emplace_back();
      for (const auto& objective : kObjectives) points.back().push_back(table[row][objective.first]);
    }
    const std::vector<bool> unbeaten = paretoSet(points);
    for (std::size_t index = 0; index < rows.size(); ++index) table[rows[index]]["pareto"] = unbeaten[index];
  }
}

/// By a day, or by a tenth and at least three cases of some event.
bool differsClearly(const Json& one, const Json& other) {
  return one["period_days"] != other["period_days"] ||
         std::any_of(kObjectives.begin(), kObjectives.end(), [&](const auto& objective) {
           const auto [low, high] = std::minmax(
               {one[objective.first].template get<double>(), other[objective.first].template get<double>()});
           return high - low >= std::max(3.0, high / 10);
         });
}

}  // namespace

std::vector<std::string> figureNames(const Plan& plan) {
  std::vector<std::string> names{"score",         "common_score", "conflict",     "triple",
                                 "three_in_four", "back_to_back", "two_in_three", "reschedules",
                                 "period_days",   "used_slots"};
  if (std::ranges::any_of(plan.runs,
                          [](const PlannedRun& run) { return run.problem.roomProblem != nullptr; }))
    names.insert(names.end(), {"room_cost", "room_bookings"});
  for (const PlannedRun& run : plan.runs) {
    for (const Window& window : run.problem.windows) {
      if (std::find(names.begin(), names.end(), "window: " + window.name) == names.end())
        names.push_back("window: " + window.name);
    }
  }
  return names;
}

Json runTable(const Plan& plan, const RunStore& store, int threads) {
  const std::vector<std::string> figures = figureNames(plan);
  std::vector<Json> rows(plan.runs.size());
  inParallel(static_cast<int>(rows.size()), threads, [&](int index) {
    const PlannedRun& run = plan.runs[index];
    const StoredRun stored = store.load(run).value_or(
        StoredRun{.cause = kLostRun, .reason = "No result of it was stored, or its files are damaged."});
    Json& row = rows[index] = {{"run", index + 1}, {"term", plan.study.terms[run.term]}};
    for (std::size_t factor = 0; factor < run.levels.size(); ++factor) {
      row[plan.study.factors[factor].key] = plan.study.factors[factor].values[run.levels[factor]];
    }
    row["feasible"] = false;
    for (const std::string& figure : figures) row[figure] = nullptr;
    row.update({{"pareto", false},
                {"seconds", stored.seconds},
                {"cause", stored.cause},
                {"reason", stored.reason},
                {"schedule", ""}});
    if (!stored.timetable.empty()) addFigures(plan, run, stored.timetable, row);
  });
  Json table = rows;
  markParetoSets(table);
  return table;
}

std::string runsCsv(const Json& table) {
  std::vector<std::string> cells;
  for (const auto& column : table.front().items()) cells.push_back(textCell(column.key()));
  std::string text = csvRow(cells);
  for (const Json& row : table) {
    cells.clear();
    for (const Json& value : row)
      cells.push_back(value.is_null()     ? ""
                      : value.is_string() ? textCell(value.get<std::string>())
                                          : value.dump());
    text += csvRow(cells);
  }
  return text;
}

Json shortList(const Json& table) {
  constexpr std::size_t kMostForATerm = 5;
  Json list = Json::array();
  for (auto [term, rows] : feasibleByTerm(table)) {
    const auto bestBy = [&](const std::vector<std::size_t>& among, const char* figure) {
      const auto key = [&](std::size_t row) {
        return std::tie(table[row]["conflict"], table[row][figure], table[row]["common_score"]);
      };
      return *std::min_element(among.begin(), among.end(),
                               [&](std::size_t a, std::size_t b) { return key(a) < key(b); });
    };
    std::erase_if(rows, [&](std::size_t row) { return table[row]["pareto"] == false; });
    std::vector<std::size_t> chosen{bestBy(rows, "common_score")};
    list.push_back({{"run", chosen.back() + 1}, {"why", "best overall"}});
    for (const auto& [figure, praise] : kObjectives) {
      const std::size_t best = bestBy(rows, figure);
      if (chosen.size() == kMostForATerm || !std::all_of(chosen.begin(), chosen.end(), [&](std::size_t row) {
            return differsClearly(table[row], table[best]);
          }))
        continue;
      chosen.push_back(best);
      list.push_back({{"run", best + 1}, {"why", praise}});
    }
  }
  return list;
}

}  // namespace finals
