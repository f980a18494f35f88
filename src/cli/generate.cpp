#include "generate/generate.hpp"

#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "cli/results.hpp"
#include "write/term_files.hpp"

namespace finals {
namespace {

struct GenerateArguments {
  int students = 1200;
  int exams = 70;
  std::uint64_t seed = 1;
  std::string out;
};

/// A real term's files have the same names, and must not be lost to a made-up one.
void requireNoRealTerm(const std::filesystem::path& folder, const std::map<std::string, std::string>& files) {
  const auto firstLine = [](std::istream&& stream) {
    std::string line;
    std::getline(stream, line);
    return line;
  };
  if (firstLine(std::ifstream(folder / "finals.toml")) ==
      firstLine(std::istringstream(files.at("finals.toml"))))
    return;
  for (const auto& file : files) {
    std::error_code ignored;
    if (std::filesystem::exists(folder / file.first, ignored)) {
      throw InputError({folder / file.first}, "this file is there already, and is not of a generated term",
                       "Give another folder with --out");
    }
  }
}

ExitCode runGenerate(const GenerateArguments& arguments) {
  const Enrollment term = generateTerm(arguments.students, arguments.exams, arguments.seed);
  const auto files = termFiles(term, arguments.seed);
  requireNoRealTerm(arguments.out, files);
  std::vector<std::string> names;
  names.reserve(files.size());
  for (const auto& file : files) names.push_back(file.first);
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
  CLI::App* command = program.add_subcommand("generate", "Make up a term to try things on");
  command->add_option("--students", arguments->students, "How many students (default 1200)")
      ->type_name("N")
      ->check(between(1, 1e9));
  command->add_option("--exams", arguments->exams, "How many exams (default 70)")
      ->type_name("N")
      ->check(between(1, 1e9));
  command->add_option("--seed", arguments->seed, "Another seed gives another term (default 1)")
      ->type_name("N")
      ->check(between(0, 9e15));
  command->add_option("--out", arguments->out, "Folder for the term's files")->type_name("DIR")->required();
  command->footer("Example:\n  finals generate --students 15000 --exams 550 --seed 1 --out term");
  return {command, [arguments] { return runGenerate(*arguments); }};
}

}  // namespace finals
