#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "server/http_server.hpp"

namespace finals {
namespace {

constexpr const char* kServeExamples = R"(Examples:
  finals serve                      start from an export or the sample, in the browser
  finals serve spring.toml          work on a copy of a term

The same command opens the same project again. Only this machine can reach the page.)";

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

}  // namespace

Command serveCommand(CLI::App& program) {
  auto options = std::make_shared<ServeOptions>();
  CLI::App* command = program.add_subcommand("serve", "Open the workbench, to do it all in a browser");
  command->add_option("PROBLEM", options->source, "A term to copy in, or a project's folder")->type_name("");
  addSetOption(*command, options->overrides);
  command->add_option("--port", options->port, "Default: any free one")
      ->type_name("N")
      ->check(between(0, 65535));
  command
      ->add_option("--project", options->project,
                   "Folder for your work (default: workbench, with the term's name)")
      ->type_name("DIR");
  command->footer(kServeExamples);
  return {command, [options] { return runServe(*options); }};
}

}  // namespace finals
