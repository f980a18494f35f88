#include "cli/console.hpp"

#include <algorithm>
#include <csignal>

#include "model/input_error.hpp"
#include "write/plain_text.hpp"

namespace finals {
namespace {

std::atomic<bool> interrupted = false;

std::size_t widthOf(const std::string& text) {
  return std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xC0) != 0x80; });
}

}  // namespace

void writeLine(std::FILE* stream, std::string_view text) {
  const std::string line = harmlessText(text) + '\n';
  std::fwrite(line.data(), 1, line.size(), stream);
  std::fflush(stream);
}

std::string asSetOption(std::string_view key, std::string_view value) {
  std::string word = asAssignment(key, value);
  for (std::size_t at = 0; (at = word.find('\'', at)) != std::string::npos; at += 4)
    word.replace(at, 1, R"('\'')");
  return fmt::format("--set '{}'", word);
}

void sayTable(const std::vector<std::vector<std::string>>& rows, std::size_t textColumns) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t column = 0; column < row.size(); ++column)
      widths[column] = std::max(widths[column], widthOf(row[column]));
  }
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t column = 0; column < row.size(); ++column) {
      const std::string padding(widths[column] - widthOf(row[column]), ' ');
      line += "  " + (column < textColumns ? row[column] + padding : padding + row[column]);
    }
    line.erase(line.find_last_not_of(' ') + 1);
    writeLine(stdout, line);
  }
}

void finishOutput() {
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
    throw InputError("cannot_write", {"standard output"},
                     "it was closed or is full, so some of the text was lost",
                     "Any files that were written are complete");
  }
}

const std::atomic<bool>* catchInterrupts() {
  for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, [](int) { interrupted = true; });
  return &interrupted;
}

}  // namespace finals
