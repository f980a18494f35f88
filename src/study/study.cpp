#include "study/study.hpp"

#include <fmt/format.h>

#include <cmath>

#include "methods/method.hpp"
#include "model/limits.hpp"
#include "read/cells/values.hpp"
#include "read/formats/toronto.hpp"
#include "read/starter.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

constexpr int kStudyFormat = 1;

/// At the commas that are outside brackets and quotes.
std::vector<std::string> splitValues(std::string_view text) {
  std::vector<std::string> values(1);
  int depth = 0;
  char quote = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char letter = text[at];
    if (letter == ',' && depth == 0 && quote == 0) {
      values.emplace_back();
      continue;
    }
    values.back() += letter;
    if (quote == '"' && letter == '\\' && at + 1 < text.size()) values.back() += text[++at];
    if (letter == quote || (quote == 0 && (letter == '"' || letter == '\'')))
      quote = quote == 0 ? letter : '\0';
    if (quote == 0) depth += letter == '[' || letter == '{' ? 1 : letter == ']' || letter == '}' ? -1 : 0;
  }
  return values;
}

void addValue(const std::string& value, const Origin& origin, Factor& factor) {
  const std::size_t dots = value.find("..");
  const std::size_t colon = value.find(':');
  const auto first = dots == std::string::npos ? std::nullopt : parseNumber(value.substr(0, dots));
  const auto last = first ? parseNumber(value.substr(dots + 2, colon - dots - 2)) : std::nullopt;
  if (value.empty())
    throw InputError("bad_option", origin, "a value is empty",
                     "Write KEY=V1,V2. For a setting that is off, write none or []");
  if (!first || !last) {
    factor.values.push_back(value);
    return;
  }
  const double step = colon == std::string::npos ? 1 : parseNumber(value.substr(colon + 1)).value_or(0);
  const double steps = (*last - *first) / step;
  if (step <= 0 || steps < 0 || steps + static_cast<double>(factor.values.size()) >= limits::kSweepRuns) {
    throw InputError("bad_option", origin,
                     fmt::format("{} is not a rising range within the limit of {} runs", inQuotes(value),
                                 limits::kSweepRuns),
                     "Write it as 16..24, or with a step as 150..350:50");
  }
  for (int index = 0; index <= steps + 1e-9; ++index)
    factor.values.push_back(fmt::format("{:.12g}", *first + index * step));
}

/// TOML makes tables of dotted keys.
void flatten(const Setting& table, const std::string& prefix,
             std::vector<std::pair<std::string, Setting>>& leaves) {
  for (const Setting& child : table.children) {
    if (child.kind == Setting::Kind::table) {
      flatten(child, prefix + child.name + ".", leaves);
    } else {
      leaves.emplace_back(prefix + child.name, child);
    }
  }
}

void readStudySettings(const Setting& root, Study& study) {
  if (const Setting* method = root.find("method")) study.method = methodNames()[method->oneOf(methodNames())];
  if (const Setting* engine = root.find("engine")) study.engine = engineNames()[engine->oneOf(engineNames())];
  if (const Setting* seed = root.find("seed")) study.seed = seed->whole(0, 2'000'000'000);
  if (const Setting* seconds = root.find("time_limit"))
    study.seconds = seconds->number(0.001, limits::kSeconds);
  if (const Setting* steps = root.find("iterations"))
    study.iterations = std::llround(steps->number(1, limits::kIterations));
  if (const Setting* sample = root.find("sample")) study.sample = sample->whole(1, limits::kSweepRuns);
  if (const Setting* figure = root.find("explain")) study.explain = figure->text();
}

}  // namespace

Factor parseFactor(const std::string& text) {
  const std::size_t equals = text.find('=');
  Factor factor{std::string(trim(text.substr(0, equals)))};
  const Origin origin{"--vary " + factor.key};
  if (equals == std::string::npos || factor.key.empty())
    throw InputError("bad_option", origin, "this is not of the form KEY=V1,V2",
                     "Write, for example: --vary calendar.days=6,7,8");
  for (const std::string& value : splitValues(text.substr(equals + 1)))
    addValue(std::string(trim(value)), origin, factor);
  return factor;
}

bool isStudyFile(const std::filesystem::path& file) {
  if (!hasExtension(file, ".toml")) return false;
  const Setting root = readSettingsFile(file);
  return root.find("problems") != nullptr || root.find("vary") != nullptr;
}

Study readStudyFile(const std::filesystem::path& file) {
  const Setting root = readSettingsFile(file);
  root.requireFormat(kStudyFormat);
  root.allowOnly({"format", "problems", "set", "vary", "method", "engine", "seed", "time_limit", "iterations",
                  "sample", "explain"});
  Study study;
  for (const Setting& term : root.require("problems", R"(["spring.toml"])").entries())
    study.terms.push_back(file.parent_path() / term.text());
  readStudySettings(root, study);
  std::vector<std::pair<std::string, Setting>> fixed;
  std::vector<std::pair<std::string, Setting>> varied;
  flatten(root.section("set"), "", fixed);
  flatten(root.section("vary"), "", varied);
  for (const auto& [key, value] : fixed) study.overrides.push_back(key + "=" + tomlValue(value));
  for (const auto& [key, list] : varied) {
    Factor& factor = study.factors.emplace_back(Factor{key});
    for (const Setting& value : list.entries()) {
      const bool plain =
          value.kind == Setting::Kind::value && value.value.find_first_of(",\"'[]{}#") == std::string::npos;
      addValue(plain ? value.value : tomlValue(value), value.origin, factor);
    }
    if (factor.values.empty()) throw list.isNot("a list of values", "Give at least one");
  }
  return study;
}

std::vector<std::string> argumentsOf(const Study& study) {
  std::vector<std::string> arguments{"--method",     study.method,
                                     "--engine",     study.engine,
                                     "--seed",       std::to_string(study.seed),
                                     "--time-limit", fmt::to_string(study.seconds)};
  if (study.iterations > 0)
    arguments.insert(arguments.end(), {"--iterations", std::to_string(study.iterations)});
  if (study.sample > 0) arguments.insert(arguments.end(), {"--sample", std::to_string(study.sample)});
  for (const std::string& setting : study.overrides) arguments.insert(arguments.end(), {"--set", setting});
  for (const Factor& factor : study.factors)
    arguments.insert(arguments.end(),
                     {"--vary", fmt::format("{}={}", factor.key, fmt::join(factor.values, ","))});
  for (const std::string& term : study.terms) arguments.push_back(std::filesystem::absolute(term));
  return arguments;
}

}  // namespace finals
