#pragma once

#include "cli/commands/commands.hpp"

namespace finals {

Command publishCommand(CLI::App* command);
Command sweepCommand(CLI::App* command);
Command serveCommand(CLI::App* command);
Command importCommand(CLI::App* command);
Command backupCommand(CLI::App* command);

}  // namespace finals
