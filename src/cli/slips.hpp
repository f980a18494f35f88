#pragma once

#include <CLI/CLI.hpp>

/// Hints for what people mistype at the command line. Each is empty where it sees no such slip.
namespace finals {

/// For a line that did not parse. `words` are without the program's name.
std::string hintForWords(const std::vector<std::string>& words, const std::vector<std::string>& commands);
/// For a command whose input was refused.
std::string hintForOrder(const CLI::App& command);

}  // namespace finals
