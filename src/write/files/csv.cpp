#include "write/files/csv.hpp"

namespace finals {

std::string csvRow(const std::vector<std::string>& cells) {
  std::string row;
  for (const std::string& cell : cells) {
    if (&cell != &cells.front()) row += ',';
    const bool looksLikeBlankLine = cells.size() == 1 && cell.empty();
    if (!looksLikeBlankLine && cell.find_first_of(",\"\r\n;\t|") == std::string::npos) {
      row += cell;
      continue;
    }
    row += '"';
    for (const char letter : cell) row.append(letter == '"' ? 2 : 1, letter);
    row += '"';
  }
  return row + '\n';
}

std::string textCell(std::string_view text) {
  const std::size_t start = text.find_first_not_of('\'');
  const bool formula = start != std::string_view::npos && text.find_first_of("=+-@\t\r", start) == start;
  return (formula ? "'" : "") + std::string(text);
}

}  // namespace finals
