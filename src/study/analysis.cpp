#include "study/analysis.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "model/basics/random.hpp"
#include "read/cells/values.hpp"
#include "read/text/text.hpp"
#include "study/forest.hpp"

namespace finals {
namespace {

constexpr int kAnalysisFormat = 1;
constexpr std::size_t kFolds = 5;
/// Below these the importances change much from one sample to the next.
constexpr std::size_t kFewestRuns = 30;
constexpr std::size_t kRunsForEachKey = 10;
constexpr double kPoorestFit = 0.5;

struct Inputs {
  Cases cases;
  /// By input, the index of its key.
  std::vector<std::size_t> keys;
};

/// A key with numbers is one input. Any other has an input for each value, since those have no order.
Inputs encodeRuns(const std::vector<const Json*>& rows, const std::vector<std::string>& keys) {
  Inputs inputs{Cases(rows.size())};
  for (std::size_t key = 0; key < keys.size(); ++key) {
    const auto add = [&](auto encode) {
      inputs.keys.push_back(key);
      for (std::size_t row = 0; row < rows.size(); ++row)
        inputs.cases[row].push_back(encode(rows[row]->at(keys[key]).get<std::string>()));
    };
    std::set<std::string> values;
    for (const Json* row : rows) values.insert(row->at(keys[key]).get<std::string>());
    if (std::all_of(values.begin(), values.end(),
                    [](const std::string& value) { return parseNumber(value).has_value(); })) {
      add([](const std::string& value) { return static_cast<float>(parseNumber(value).value_or(0)); });
      continue;
    }
    for (const std::string& one : values)
      add([&](const std::string& value) { return value == one ? 1.0F : 0.0F; });
  }
  return inputs;
}

/// R², with each run predicted by a forest that has not seen it.
double heldOutFit(const Cases& cases, const std::vector<float>& targets) {
  std::vector<std::size_t> order(cases.size());
  std::iota(order.begin(), order.end(), 0);
  Random(1).shuffle(order);
  const double mean =
      std::accumulate(targets.begin(), targets.end(), 0.0) / static_cast<double>(targets.size());
  double unexplained = 0;
  double total = 0;
  for (std::size_t fold = 0; fold < kFolds; ++fold) {
    std::array<Cases, 2> parts;
    std::array<std::vector<float>, 2> truths;
    for (std::size_t place = 0; place < order.size(); ++place) {
      const int heldOut = place % kFolds == fold ? 1 : 0;
      parts[heldOut].push_back(cases[order[place]]);
      truths[heldOut].push_back(targets[order[place]]);
    }
    const std::vector<float> predicted = Forest(parts[0], truths[0]).predict(parts[1]);
    for (std::size_t row = 0; row < predicted.size(); ++row) {
      unexplained += std::pow(predicted[row] - truths[1][row], 2);
      total += std::pow(truths[1][row] - mean, 2);
    }
  }
  return 1 - unexplained / total;
}

void addShap(const std::vector<const Json*>& rows, const Inputs& inputs, const std::vector<float>& targets,
             const std::vector<std::string>& keys, Json& analysis) {
  const Forest forest(inputs.cases, targets);
  const Cases values = forest.explain(inputs.cases);
  const std::vector<float> predictions = forest.predict(inputs.cases);
  analysis["base_value"] = values.front().back();
  std::vector<double> importance(keys.size());
  for (std::size_t row = 0; row < rows.size(); ++row) {
    std::vector<double> byKey(keys.size());
    for (std::size_t input = 0; input < inputs.keys.size(); ++input)
      byKey[inputs.keys[input]] += values[row][input];
    Json shap = Json::object();
    for (std::size_t key = 0; key < keys.size(); ++key) {
      shap[keys[key]] = byKey[key];
      importance[key] += std::abs(byKey[key]) / static_cast<double>(rows.size());
    }
    analysis["runs"].push_back({{"run", rows[row]->at("run")},
                                {"value", targets[row]},
                                {"prediction", predictions[row]},
                                {"shap", shap}});
  }
  std::vector<std::size_t> order(keys.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t a, std::size_t b) { return importance[a] > importance[b]; });
  analysis["importance"] = Json::object();
  for (const std::size_t key : order) analysis["importance"][keys[key]] = importance[key];
}

}  // namespace

Json analyse(const Json& table, const std::vector<std::string>& keys, const std::string& target) {
  std::vector<const Json*> rows;
  std::vector<float> targets;
  for (const Json& row : table) {
    if (row.at("feasible") == false || row.at(target).is_null()) continue;
    rows.push_back(&row);
    targets.push_back(row.at(target));
  }
  Json analysis{{"format", kAnalysisFormat}, {"target", target},
                {"runs_used", rows.size()},  {"held_out_r2", nullptr},
                {"trustworthy", false},      {"warning", nullptr},
                {"base_value", nullptr},     {"importance", Json::object()},
                {"runs", Json::array()}};
  for (const std::string& key : keys) analysis["importance"][key] = 0;
  if (keys.empty() || std::set(targets.begin(), targets.end()).size() < 2) {
    analysis["warning"] = rows.size() < 2 ? "Too few runs are feasible to tell what drives the result."
                                          : fmt::format(
                                                "Every feasible run has the same {}, so there is nothing to "
                                                "explain. Try --explain common_score.",
                                                target);
    return analysis;
  }
  const Inputs inputs = encodeRuns(rows, keys);
  addShap(rows, inputs, targets, keys, analysis);
  const double fit = rows.size() >= kFolds ? heldOutFit(inputs.cases, targets) : 0;
  if (rows.size() >= kFolds) analysis["held_out_r2"] = fit;
  if (const std::size_t needed = std::max(kFewestRuns, kRunsForEachKey * keys.size()); rows.size() < needed) {
    analysis["warning"] = fmt::format(
        "{} feasible runs are too few to trust these importances. About {} are needed.", rows.size(), needed);
  } else if (fit < kPoorestFit) {
    analysis["warning"] = fmt::format(
        "The fit is too poor to trust these importances: the settings explain less than half of how {} "
        "varies. Longer runs leave less to chance.",
        target);
  }
  analysis["trustworthy"] = analysis["warning"].is_null();
  return analysis;
}

}  // namespace finals
