#include "generate/generate.hpp"

#include <algorithm>
#include <array>
#include <cinttypes>

#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "cli/results.hpp"
#include "generate/campus_rooms.hpp"
#include "model/limits.hpp"
#include "read/source/bytes.hpp"
#include "write/files/term_files.hpp"

namespace finals {
namespace {

struct GenerateArguments {
  int students = 1200;
  int exams = 70;
  int rooms = 0;
  std::uint64_t seed = 1;
  std::string out;
};

std::map<std::string, std::string> filesOfTerm(const Enrollment& term, const GenerateArguments& arguments) {
  if (arguments.rooms == 0) return termFiles(term, arguments.seed);
  return termFiles(term, arguments.seed,
                   generateRooms(term, arguments.rooms, termSlots(term), arguments.seed));
}

/// What an earlier `generate` wrote into the folder, by the command that its settings record.
std::map<std::string, std::string> earlierFiles(const std::filesystem::path& folder) {
  std::ifstream settings(folder / "finals.toml");
  std::string line;
  std::getline(settings, line);
  std::getline(settings, line);
  GenerateArguments made;
  if (std::sscanf(line.c_str(),
                  "# Made by: finals generate --students %9d --exams %9d --seed %18" SCNu64 " --rooms %9d",
                  &made.students, &made.exams, &made.seed, &made.rooms) < 3)
    return {};
  return filesOfTerm(generateTerm(made.students, made.exams, made.seed), made);
}

/// A real term's files have the same names, and often start as edits of the sample's.
void requireNoRealTerm(const std::filesystem::path& folder, const std::vector<std::string>& names) {
  std::map<std::string, std::string> earlier = earlierFiles(folder);
  for (const std::string& name : names) {
    std::error_code ignored;
    if (std::filesystem::exists(folder / name, ignored) &&
        readBytes(folder / name, limits::kFileBytes) != earlier[name]) {
      throw InputError("would_overwrite", {folder / name},
                       "this file is there already, and is not as generate made it",
                       "Give another folder with --out");
    }
  }
}

ExitCode runGenerate(const GenerateArguments& arguments) {
  const Enrollment term = generateTerm(arguments.students, arguments.exams, arguments.seed);
  const auto files = filesOfTerm(term, arguments);
  std::vector<std::string> names;
  names.reserve(files.size());
  for (const auto& file : files) names.push_back(file.first);
  requireNoRealTerm(arguments.out, names);
  const OutputFolder folder(arguments.out, {}, names);
  folder.publish(files);
  say("A made-up term of {} students, {} exams and {} seats.", term.students.size(), term.exams.size(),
      term.seats());
  sayWritten(folder, files);
  return kDone;
}

}  // namespace

Command generateCommand(CLI::App& program) {
  auto arguments = std::make_shared<GenerateArguments>();
  CLI::App* command = program.add_subcommand("generate", "Write the sample term, or make up another");
  command->add_option("--students", arguments->students, "How many students (default 1200)")
      ->type_name("N")
      ->check(between(1, 1e9));
  command->add_option("--exams", arguments->exams, "How many exams (default 70)")
      ->type_name("N")
      ->check(between(1, 1e9));
  command
      ->add_option("--rooms", arguments->rooms,
                   "How many rooms (default: 12 for the sample, and none for another term)")
      ->type_name("N")
      ->check(between(0, limits::kRooms));
  command->add_option("--seed", arguments->seed, "Another seed gives another term (default 1)")
      ->type_name("N")
      ->check(between(0, 9e15));
  command->add_option("--out", arguments->out, "Folder for the term's files")->type_name("DIR")->required();
  command->footer(
      "Examples:\n  finals generate --out sample\n  finals generate --students 15000 --exams 550 --rooms 90 "
      "--out term");
  return {command, [arguments, command] {
            const auto isGiven = [&](const char* flag) { return command->count(flag) > 0; };
            if (std::ranges::none_of(std::array{"--students", "--exams", "--rooms", "--seed"}, isGiven))
              arguments->rooms = kSampleRooms;
            return runGenerate(*arguments);
          }};
}

}  // namespace finals
