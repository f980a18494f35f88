#pragma once

#include <string>
#include <vector>

namespace finals {

struct ProcessResult {
  bool succeeded = false;
  std::string output;
  /// Its standard error, or why it could not start.
  std::string complaint;
};

/// Runs a program from the PATH, with no shell between. The environment is a list of NAME=VALUE.
ProcessResult runProcess(const std::vector<std::string>& arguments,
                         const std::vector<std::string>& environment);

/// One word for sh, whatever it holds.
std::string shellWord(const std::string& text);

}  // namespace finals
