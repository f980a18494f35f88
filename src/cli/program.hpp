#pragma once

namespace CLI {  // NOLINT(readability-identifier-naming)
class App;
}

namespace finals {

struct Command;

/// Adds a command's arguments to its part of the parser.
using CommandDefinition = Command (*)(CLI::App* command);

/// The commands in full_cli, which finals-basic is built without. The launcher lists them too.
struct FurtherCommands {
  CommandDefinition publish = nullptr;
  CommandDefinition sweep = nullptr;
  CommandDefinition serve = nullptr;
  CommandDefinition import = nullptr;
  CommandDefinition backup = nullptr;
};

/// Runs one command, and returns the exit code.
int runProgram(int argc, char** argv, const FurtherCommands& further = {});

}  // namespace finals
