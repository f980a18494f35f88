#include "cli/program.hpp"
#include "full_cli/commands.hpp"

int main(int argc, char** argv) {
  using namespace finals;
  return runProgram(argc, argv, {publishCommand, sweepCommand, serveCommand, importCommand, backupCommand});
}
