#include "read/layouts/spaces.hpp"

#include <algorithm>

#include "read/layouts/shapes.hpp"

namespace finals::layouts {

void splitAtSpaces(Table& table) {
  constexpr std::size_t kSample = 200;
  if (!table.sheet().empty()) return;
  std::vector<std::string_view> words;
  const auto split = [&](std::size_t row) {
    words.clear();
    splitList(table.cell(row, 0), ' ', words);
  };
  const std::size_t tried = std::min(kSample, table.rows());
  std::size_t spaced = 0;
  for (std::size_t row = 0; row < tried; ++row) {
    split(row);
    // "2021 0042" may be one id.
    const bool named = words.size() > 1 && shapeOf(words.back()) == Shape::code;
    spaced += named && std::all_of(words.begin(), words.end(),
                                   [](auto word) { return isIdentifier(shapeOf(word)); })
                  ? 1
                  : 0;
  }
  if (10 * spaced < 8 * tried) return;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (table.columns(row) > 1) return;
  }
  Table cells(table.file());
  cells.guessedEncoding = table.guessedEncoding;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    split(row);
    cells.addRow(table.origin(row).line, std::vector<std::string>(words.begin(), words.end()));
  }
  table = std::move(cells);
}

}  // namespace finals::layouts
