#include "full_cli/sweep_summary.hpp"

#include <map>

#include "cli/console.hpp"

namespace finals {
namespace {

std::string cellText(const Json& value) {
  return value.is_string() ? value.get<std::string>() : value.dump();
}

void sayCauses(const Json& table) {
  std::map<std::string, int> causes;
  int feasible = 0;
  int pareto = 0;
  for (const Json& row : table) {
    ++causes[row["cause"]];
    feasible += row["feasible"] == true ? 1 : 0;
    pareto += row["pareto"] == true ? 1 : 0;
  }
  say("Runs: {}. Keeping every hard rule: {}. In the Pareto set: {}.", table.size(), feasible, pareto);
  causes.erase("");
  if (!causes.empty())
    say("Runs with conflicts, broken rules or no result, by cause (runs.csv has each one's reason):");
  for (const auto& [cause, runs] : causes) say("  {}: {}", cause, runs);
}

void sayDrivers(const Json& analysis) {
  if (!analysis["runs"].empty()) {
    say("\nWhat drives {}, as the mean size of each setting's effect (SHAP):", cellText(analysis["target"]));
    std::vector<std::vector<std::string>> rows;
    for (const auto& key : analysis["importance"].items())
      rows.push_back({key.key(), fmt::format("{:.2f}", key.value().get<double>())});
    sayTable(rows);
  }
  if (!analysis["held_out_r2"].is_null())
    say("On runs that it has not seen, the forest's fit is R² = {:.2f}.",
        analysis["held_out_r2"].get<double>());
  if (!analysis["warning"].is_null()) say("{}", cellText(analysis["warning"]));
}

}  // namespace

void saySweep(const Json& table, const std::vector<std::string>& keys, const Json& analysis,
              const Json& picks, const std::filesystem::path& folder) {
  sayCauses(table);
  sayDrivers(analysis);
  if (!picks.empty()) say("\nGood schedules that differ:");
  for (const Json& pick : picks) {
    const Json& row = table[pick["run"].get<std::size_t>() - 1];
    std::string settings;
    for (const std::string& key : keys) settings += fmt::format("  {}={}", key, cellText(row[key]));
    say("  Run {}, {}:{}", cellText(row["run"]), cellText(pick["why"]), settings);
    say("    common score {}, {} days, {} conflicts, {} triples, {} back to back",
        cellText(row["common_score"]), cellText(row["period_days"]), cellText(row["conflict"]),
        cellText(row["triple"]), cellText(row["back_to_back"]));
    say("    {}", (folder / cellText(row["schedule"])).string());
  }
}

}  // namespace finals
