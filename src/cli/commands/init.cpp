#include <unicode/timezone.h>

#include <memory>

#include "cli/arguments.hpp"
#include "cli/commands/commands.hpp"
#include "cli/console.hpp"
#include "read/calendar/calendar_settings.hpp"
#include "read/starter.hpp"
#include "write/disk/output_folder.hpp"

namespace finals {
namespace {

std::string machineTimeZone() {
  const std::unique_ptr<icu::TimeZone> zone(icu::TimeZone::detectHostTimeZone());
  icu::UnicodeString id;
  std::string name;
  return zone->getID(id).toUTF8String(name);
}

ExitCode runInit(const ProblemArguments& arguments) {
  const std::filesystem::path source = ProblemReader(arguments.source).source();
  const std::filesystem::path target = source.parent_path() / "finals.toml";
  std::error_code ignored;
  if (source.extension() == ".toml") {
    throw InputError("wrong_kind_of_file", {arguments.source}, "this is not an enrolment file",
                     "Name the .csv or .xlsx file from your student system");
  }
  if (std::filesystem::exists(std::filesystem::symlink_status(target, ignored))) {
    throw InputError("would_overwrite", {target}, "this file is there already",
                     "Edit it, or move it away to start again");
  }
  const Reading reading = arguments.read();
  if (reading.problem.foreign) {
    throw InputError("wrong_kind_of_file", {arguments.source},
                     "this file holds the whole term, and needs no settings",
                     "Give it to finals solve as it is");
  }
  std::vector<std::string> overrides = arguments.overrides;
  std::string zone = reading.problem.calendar.timeZone;
  if (const std::string own = machineTimeZone(); zone.empty() && isTimeZone(own)) {
    zone = own;
    overrides.push_back("calendar.time_zone=" + zone);
  }
  writeFileAtomically(target, starterSettings(ProblemReader(source).settings(overrides), reading));
  say("Written: {}", target.string());
  if (!zone.empty()) say("Its time zone is {}. Change that if the exams are held elsewhere.", zone);
  say("Set your dates and times in it, and then run: finals solve {}", target.string());
  return kDone;
}

}  // namespace

Command initCommand(CLI::App& program) {
  auto arguments = std::make_shared<ProblemArguments>();
  CLI::App* command = program.add_subcommand(
      "init", "Write a commented finals.toml beside an export from your student system");
  command->add_option("ENROLLMENTS", arguments->source, "A table of who takes what, or a folder of rosters")
      ->required()
      ->type_name("");
  addSetOption(*command, arguments->overrides);
  command->footer(
      "Examples:\n  finals init enrollments.xlsx\n  finals init export.csv --set 'data.keep_status=[\"RE\", "
      "\"AU\"]'");
  return {command, [arguments] { return runInit(*arguments); }};
}

}  // namespace finals
