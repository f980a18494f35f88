#pragma once

namespace finals {

/// Runs one command, and returns the exit code.
int runProgram(int argc, char** argv);

}  // namespace finals
