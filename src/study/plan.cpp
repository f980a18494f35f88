#include "study/plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "methods/method.hpp"
#include "model/basics/digest.hpp"
#include "model/basics/random.hpp"
#include "model/limits.hpp"
#include "read/formats/toronto.hpp"
#include "read/reader.hpp"
#include "read/source/bytes.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

std::vector<std::int64_t> chooseCells(const Study& study) {
  auto size = static_cast<double>(study.terms.size());
  std::set<std::string> keys;
  for (const Factor& factor : study.factors) {
    if (!keys.insert(foldHeading(factor.key)).second ||
        std::set(factor.values.begin(), factor.values.end()).size() < factor.values.size()) {
      throw InputError("duplicate", {"--vary " + factor.key},
                       "this key, or one of its values, is given twice", "Give each once");
    }
    size *= static_cast<double>(factor.values.size());
  }
  if (size > (study.sample > 0 ? 1e15 : limits::kSweepRuns)) {
    throw InputError("past_limit", {"--vary"},
                     fmt::format("the grid has {:.0f} runs, past the limit of {}", size, limits::kSweepRuns),
                     "Vary less, or draw some of the runs with --sample 500");
  }
  const auto count = static_cast<std::int64_t>(size);
  // Floyd's way to draw without repeats. With the whole grid wanted, it takes every cell.
  std::set<std::int64_t> cells;
  Random random(study.seed);
  for (std::int64_t last = study.sample > 0 ? std::max<std::int64_t>(0, count - study.sample) : 0;
       last < count; ++last) {
    if (!cells.insert(static_cast<std::int64_t>(random.next() % (last + 1))).second) cells.insert(last);
  }
  return {cells.begin(), cells.end()};
}

class Planner {
 public:
  explicit Planner(const Study& study) : study_(study), plan_{study} {
    for (const std::string& term : study.terms) readers_.emplace_back(term);
  }

  Plan make(const std::vector<std::int64_t>& cells, bool whole) {
    for (std::int64_t cell : cells) {
      PlannedRun& run = plan_.runs.emplace_back(
          PlannedRun{.cell = cell, .levels = std::vector<int>(study_.factors.size())});
      for (std::size_t factor = run.levels.size(); factor-- > 0;
           cell /= std::ssize(study_.factors[factor].values)) {
        run.levels[factor] = static_cast<int>(cell % std::ssize(study_.factors[factor].values));
      }
      run.term = static_cast<int>(cell);
      try {
        read(run);
      } catch (const InputError& error) {
        // Reading a faulty file again for each run could take hours.
        if (!error.origin().file.starts_with("--") && !hasExtension(error.origin().file, ".toml") &&
            !variesData())
          throw;
        run.fault = error.what();
      }
    }
    if (whole) requireEveryValueUsable();
    return std::move(plan_);
  }

 private:
  bool variesData() const {
    return std::any_of(study_.factors.begin(), study_.factors.end(),
                       [](const Factor& factor) { return foldName(factor.key).starts_with("data."); });
  }

  void read(PlannedRun& run) {
    std::vector<std::string> overrides = study_.overrides;
    run.method = study_.method;
    run.seed = study_.seed;
    for (std::size_t index = 0; index < run.levels.size(); ++index) {
      const Factor& factor = study_.factors[index];
      const Setting value{Setting::Kind::value,    factor.key, "", factor.values[run.levels[index]], {},
                          {"--vary " + factor.key}};
      if (factor.key == "seed") {
        run.seed = value.whole(0, 2'000'000'000);
      } else if (factor.key == "method") {
        run.method = methodNames()[value.oneOf(methodNames())];
      } else {
        overrides.push_back(factor.key + "=" + value.value);
      }
    }
    Reading reading = readers_[run.term].read(overrides);
    reading.problem = withPins(std::move(reading.problem), reading.pins);
    std::string identity = fmt::format("{} {} {} {} {}", run.method, study_.engine, run.seed,
                                       study_.iterations > 0 ? fmt::format("{} steps", study_.iterations)
                                                             : fmt::format("{} s", study_.seconds),
                                       reading.fingerprint);
    for (const std::filesystem::path& file : reading.files) {
      const auto [entry, isNew] = digests_.try_emplace(file);
      if (isNew) plan_.files.push_back(file);
      // The settings count as they were read, so a new comment repeats no run.
      if (isNew && !hasExtension(file, ".toml"))
        entry->second = digestOf(readBytes(file, limits::kFileBytes));
      identity += entry->second;
    }
    run.id = digestOf(identity);
    run.problem = std::move(reading.problem);
    for (const Notice& notice : reading.notes) {
      if (noted_.insert(describe(notice)).second) plan_.notes.add(notice);
    }
  }

  /// Some combinations may fail, and become rows. A value that fails wherever it stands is a mistake.
  void requireEveryValueUsable() {
    std::set<std::pair<std::size_t, int>> usable;
    for (const PlannedRun& run : plan_.runs) {
      for (std::size_t factor = 0; factor < run.levels.size() && run.fault.empty(); ++factor)
        usable.emplace(factor, run.levels[factor]);
    }
    for (int term = 0; term < std::ssize(readers_); ++term) {
      const auto sound = std::find_if(plan_.runs.begin(), plan_.runs.end(), [&](const PlannedRun& run) {
        return run.term == term && run.fault.empty();
      });
      PlannedRun example =
          sound != plan_.runs.end() ? *sound : PlannedRun{.term = term, .levels = plan_.runs.front().levels};
      read(example);
      try {
        plan_.references.push_back(readers_[term].read(study_.overrides).problem);
      } catch (const InputError&) {
        plan_.references.push_back(example.problem);
      }
      for (std::size_t factor = 0; factor < example.levels.size(); ++factor) {
        for (int level = 0; level < std::ssize(study_.factors[factor].values); ++level) {
          if (!usable.emplace(factor, level).second) continue;
          PlannedRun changed = example;
          changed.levels[factor] = level;
          read(changed);
        }
      }
    }
  }

  const Study& study_;
  Plan plan_;
  std::vector<ProblemReader> readers_;
  std::map<std::filesystem::path, std::string> digests_;
  std::set<std::string> noted_;
};

}  // namespace

Plan makePlan(const Study& study, const std::vector<std::int64_t>& cells) {
  const std::vector<std::int64_t> chosen = cells.empty() ? chooseCells(study) : cells;
  return Planner(study).make(chosen, cells.empty());
}

}  // namespace finals
