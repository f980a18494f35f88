#pragma once

#include <fmt/core.h>

#include <atomic>
#include <cstdio>
#include <string>
#include <vector>

#include "model/notice.hpp"

namespace finals {

/// Writes a line. Control characters in it, which may come from users' files, cannot reach the terminal.
void writeLine(std::FILE* stream, std::string_view text);

/// A line of the result, on standard output.
template <typename... Args>
void say(fmt::format_string<Args...> format, Args&&... args) {
  writeLine(stdout, fmt::format(format, std::forward<Args>(args)...));
}

/// A line of progress or advice, on standard error.
template <typename... Args>
void note(fmt::format_string<Args...> format, Args&&... args) {
  writeLine(stderr, fmt::format(format, std::forward<Args>(args)...));
}

/// `--set 'key=value'`
std::string asSetOption(std::string_view key, std::string_view value);

inline void noteAll(const Notes& notes) {
  for (const Notice& notice : notes) writeLine(stderr, logLine(notice, asSetOption));
}

/// Aligned columns on standard output: the first `textColumns` to the left, the others to the right.
void sayTable(const std::vector<std::vector<std::string>>& rows, std::size_t textColumns = 1);

/// Throws InputError if some of standard output was lost.
void finishOutput();

/// From now on, Ctrl-C and SIGTERM set the flag instead of ending the program.
const std::atomic<bool>* catchInterrupts();

}  // namespace finals
