#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "full_cli/commands.hpp"
#include "office/office_server.hpp"
#include "server/http/http_server.hpp"

namespace finals {
namespace {

constexpr const char* kServeExamples = R"(Examples:
  finals serve                      start from an export or the sample, in the browser
  finals serve spring.toml          work on a copy of a term
  finals serve --office FILE.toml   for several people, behind the university's sign-in

Without --office, the same command opens the same project again, and only this
machine can reach the page.)";

ExitCode runServe(const ServeOptions& options) {
  serveWorkbench(options, *catchInterrupts(),
                 [](const std::string& address, const std::filesystem::path& folder) {
                   say("{}", address);
                   finishOutput();
                   note(
                       "Open that address in your browser. Your work is saved as you go, in {}. Ctrl-C ends "
                       "the workbench.",
                       folder.string());
                 });
  return kDone;
}

ExitCode runOffice(const std::string& file) {
  office::serveOffice(
      file, *catchInterrupts(),
      [](const std::string& address) {
        say("{}", address);
        finishOutput();
      },
      [](const std::string& line) { note("{}", line); });
  return kDone;
}

}  // namespace

Command serveCommand(CLI::App* command) {
  auto options = std::make_shared<ServeOptions>();
  command->add_option("PROBLEM", options->source, "A term to copy in, or a project's folder")->type_name("");
  addSetOption(*command, options->overrides);
  command->add_option("--port", options->port, "Default: any free one")
      ->type_name("N")
      ->check(between(0, 65535));
  command
      ->add_option("--project", options->project,
                   "Folder for your work (default: workbench, with the term's name)")
      ->type_name("DIR");
  auto officeFile = std::make_shared<std::string>();
  CLI::Option* office =
      command->add_option("--office", *officeFile, "Serve the whole office instead")->type_name("FILE");
  command->footer(kServeExamples);
  return {command, [=] {
            if (office->empty()) return runServe(*options);
            if (!options->source.empty() || !options->overrides.empty() || options->port != 0 ||
                !options->project.empty())
              throw InputError("bad_option", {"--office"}, "it takes no term, --set, --port or --project",
                               "The office file says where to listen, and finals import adds a term");
            return runOffice(*officeFile);
          }};
}

}  // namespace finals
