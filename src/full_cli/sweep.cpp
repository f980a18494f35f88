#include <fmt/format.h>

#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "cli/progress.hpp"
#include "cli/results.hpp"
#include "full_cli/commands.hpp"
#include "full_cli/sweep_summary.hpp"
#include "model/limits.hpp"
#include "read/text/text.hpp"
#include "study/analysis.hpp"
#include "study/run_table.hpp"
#include "study/slurm_follower.hpp"
#include "write/disk/public_place.hpp"
#include "write/files/csv.hpp"
#include "write/page/report.hpp"

namespace finals {
namespace {

constexpr const char* kSweepExamples = R"(Examples:
  finals sweep sample --vary calendar.days=4..6 --vary weights.triple=5,10,20 --out study
  finals sweep fall.toml spring.toml --vary 'calendar.exclude=[],[3],[3,4]' --vary seed=1..3
  finals sweep study.toml --slurm --partition short

A sweep may be stopped at any time. The same command then goes on where it was.
The exit code is 4 where runs were lost.)";

struct SweepArguments {
  Study study;
  std::vector<std::string> factors;
  std::string out = "sweep";
  int threads = availableCores();
  bool slurm = false;
  bool cancel = false;
  SlurmOptions cluster;
  /// The runs of one Slurm task.
  std::vector<std::int64_t> cells;
};

/// The study file's settings, with those of the command line on top.
Study studyOf(const SweepArguments& arguments, const CLI::App& command) {
  const Study& typed = arguments.study;
  if (typed.terms.empty())
    throw InputError("missing_option", {}, "no term or study is named", "See: finals sweep --help");
  Study study = typed;
  if (typed.terms.size() == 1 && isStudyFile(typed.terms.front())) {
    study = readStudyFile(typed.terms.front());
    study.overrides.insert(study.overrides.end(), typed.overrides.begin(), typed.overrides.end());
    if (command.count("--method") > 0) study.method = typed.method;
    if (command.count("--engine") > 0) study.engine = typed.engine;
    if (command.count("--seed") > 0) study.seed = typed.seed;
    if (command.count("--time-limit") > 0) study.seconds = typed.seconds;
    if (command.count("--iterations") + command.count("--time-limit") > 0)
      study.iterations = typed.iterations;
    if (command.count("--sample") > 0) study.sample = typed.sample;
    if (command.count("--explain") > 0) study.explain = typed.explain;
  }
  for (const std::string& factor : arguments.factors) study.factors.push_back(parseFactor(factor));
  if (study.terms.empty())
    throw InputError("missing_setting", {typed.terms.front()}, "the study names no term",
                     "List them under problems");
  return study;
}

std::string durationText(double seconds) {
  return seconds < 100    ? fmt::format("{:.0f} s", std::ceil(seconds))
         : seconds < 6000 ? fmt::format("{:.0f} min", seconds / 60)
                          : fmt::format("{:.1f} h", seconds / 3600);
}

/// Returns false where the runs were left unfinished.
bool doRuns(const Plan& plan, const SweepArguments& arguments) {
  const Study& study = plan.study;
  requirePrivatePlace(arguments.out);
  const RunStore store(arguments.out);
  const std::vector<const PlannedRun*> pending = store.prepare(plan, arguments.threads);
  const int cores = std::clamp(static_cast<int>(pending.size()), 1, arguments.threads);
  const double each = study.iterations > 0
                          ? static_cast<double>(study.iterations) * 2 * Budget::kSecondsPerStep
                          : study.seconds;
  const double work = each * static_cast<double>(pending.size());
  note("{}, of which {} to do: about {} {}.", counted(plan.runs.size(), "run"), pending.size(),
       durationText(arguments.slurm ? work : work / cores),
       arguments.slurm ? "of processor time" : "on " + counted(cores, "core"));

  const auto began = Budget::Clock::now();
  ProgressDisplay display(Budget::ofSteps(1));
  const auto show = [&](std::size_t left, const std::string& news) {
    if (!news.empty()) note("{}", news);
    const double share = 1 - static_cast<double>(left) / static_cast<double>(pending.size());
    const std::string rest =
        share > 0 ? fmt::format(", about {} left", durationText(secondsSince(began) * (1 - share) / share))
                  : "";
    if (left != pending.size() || !news.empty())
      display.update(fmt::format("{} of {} runs done{}", plan.runs.size() - left, plan.runs.size(), rest),
                     share);
  };
  if (arguments.slurm) return runOnSlurm(SlurmJobs(arguments.out), study, pending, arguments.cluster, show);
  std::atomic<std::size_t> left = pending.size();
  inParallel(static_cast<int>(pending.size()), cores, [&](int index) {
    store.solveAndStore(study, *pending[index]);
    show(--left, "");
  });
  return true;
}

ExitCode reportLostRuns(const Json& table, const SweepArguments& arguments) {
  const auto lost =
      std::count_if(table.begin(), table.end(), [](const Json& row) { return row["cause"] == kLostRun; });
  if (lost == 0) return kDone;
  note("Lost: {} of {}.{} The same command tries again.", lost, counted(table.size(), "run"),
       arguments.slurm ? fmt::format(" The tasks' logs are in {}/slurm.", arguments.out) : "");
  return kRunsLost;
}

ExitCode runSweep(const SweepArguments& arguments, const CLI::App& command) {
  if (arguments.cancel) {
    std::error_code ignored;
    if (!std::filesystem::is_directory(std::filesystem::path(arguments.out) / "slurm", ignored))
      throw InputError("no_sweep", {arguments.out}, "no Slurm sweep has used this folder",
                       "Give the sweep's folder with --out");
    SlurmJobs(arguments.out).cancel();
    say("The jobs of {} are cancelled. The finished runs are kept.", arguments.out);
    return kDone;
  }
  const Plan plan = makePlan(studyOf(arguments, command), arguments.cells);
  const Study& study = plan.study;
  const RunStore store(arguments.out);
  if (!arguments.cells.empty()) {
    for (const PlannedRun& run : plan.runs) {
      if (run.fault.empty() && !store.has(run)) store.solveAndStore(study, run);
    }
    return kDone;
  }
  const std::vector<std::string> figures = figureNames(plan);
  const std::string target =
      figures[Setting{Setting::Kind::value, "explain", "", study.explain, {}, {"--explain"}}.oneOf(figures)];
  noteAll(plan.notes);
  const OutputFolder folder(arguments.out, plan.files, {"runs.csv", "analysis.json", "report.html"});
  if (!doRuns(plan, arguments)) {
    say("The sweep is not finished. The same command follows it and collects the results.");
    return kDone;
  }
  std::vector<std::string> keys;
  if (study.terms.size() > 1) keys.emplace_back("term");
  for (const Factor& factor : study.factors) keys.push_back(factor.key);
  const Json table = runTable(plan, store, arguments.threads);
  std::map<std::string, std::string> files{{"runs.csv", runsCsv(table)}};
  addExcelCopies(files);
  // The table comes first, so that no fault in the analysis can cost it.
  folder.publish(files);
  const Json analysis = analyse(table, keys, target);
  const Json picks = shortList(table);
  files["analysis.json"] = jsonText(analysis);
  const std::string title = study.terms.size() == 1 ? plan.references.front().title : "";
  addReport({{"kind", "sweep"},
             {"title", title},
             {"keys", keys},
             {"figures", figures},
             {"runs", table},
             {"analysis", analysis},
             {"picks", picks}},
            files);
  folder.publish(files);
  saySweep(table, keys, analysis, picks, folder.path());
  sayWritten(folder, files);
  return reportLostRuns(table, arguments);
}

}  // namespace

Command sweepCommand(CLI::App* command) {
  auto arguments = std::make_shared<SweepArguments>();
  Study& study = arguments->study;
  command->add_option("PROBLEM", study.terms, "One or more terms, or a study's .toml file")->type_name("");
  addRepeatedOption(*command, "--vary", arguments->factors,
                    "A setting, seed or method, and its values; may be repeated")
      ->type_name("KEY=V1,V2,...");
  addSetOption(*command, study.overrides);
  command->add_option("--out", arguments->out, "Folder for the results (default: sweep)")->type_name("DIR");
  command->add_option("--sample", study.sample, "Draw this many runs from the grid")
      ->type_name("N")
      ->check(between(1, limits::kSweepRuns));
  command->add_option("--explain", study.explain, "The column of runs.csv to explain (default: reschedules)")
      ->type_name("FIGURE");
  command->add_option("--time-limit", study.seconds, "For each run (default 2)")
      ->type_name("SECONDS")
      ->check(between(0.001, limits::kSeconds));
  addRepeatOptions(*command, study.iterations, study.seed, arguments->threads);
  addMethodOption(*command, study.method);
  addEngineOption(*command, study.engine);
  CLI::Option* slurm =
      command->add_flag("--slurm", arguments->slurm, "Run on a cluster, as a Slurm job array");
  command->add_option("--partition", arguments->cluster.partition, "The Slurm partition")
      ->type_name("NAME")
      ->needs(slurm);
  command->add_option("--account", arguments->cluster.account, "The Slurm account")
      ->type_name("NAME")
      ->needs(slurm);
  command->add_option("--time", arguments->cluster.time, "Slurm's limit for each task, such as 1:00:00")
      ->type_name("TIME")
      ->needs(slurm);
  command
      ->add_option("--file-delay", arguments->cluster.fileDelay,
                   "How long a node's files may take to show here (default 70)")
      ->type_name("SECONDS")
      ->check(between(0, limits::kSeconds))
      ->needs(slurm);
  command->add_flag("--detach", arguments->cluster.detach, "Return once the jobs are submitted")
      ->needs(slurm);
  command->add_flag("--cancel", arguments->cancel, "Cancel the Slurm jobs of the sweep in --out");
  command->add_option("--cells", arguments->cells)
      ->delimiter(',')
      ->allow_extra_args(false)
      ->check(between(0, 1e15))
      ->group("");
  command->footer(kSweepExamples);
  return {command, [arguments, command] { return runSweep(*arguments, *command); }};
}

}  // namespace finals
