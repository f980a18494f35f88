#include "read/layouts/spaces.hpp"

#include <algorithm>
#include <set>

#include "read/cells/shapes.hpp"

namespace finals::layouts {

void splitAtSpaces(Table& table) {
  constexpr std::size_t kSample = 200;
  if (!table.sheet().empty()) return;
  std::vector<std::string_view> words;
  const auto split = [&](std::size_t row) {
    words.clear();
    splitList(table.cell(row, 0), ' ', words);
    if (!words.empty() && words[0].ends_with(':')) words[0].remove_suffix(1);
  };
  const std::size_t tried = std::min(kSample, table.rows());
  std::size_t spaced = 0;
  std::size_t named = 0;
  std::set<std::string_view> firsts;
  std::set<std::string_view> lasts;
  for (std::size_t row = 0; row < tried; ++row) {
    split(row);
    if (words.size() < 2 ||
        !std::all_of(words.begin(), words.end(), [](auto word) { return isIdentifier(shapeOf(word)); }))
      continue;
    ++spaced;
    named += shapeOf(words.back()) == Shape::code || isOddCode(words.back()) ? 1 : 0;
    firsts.insert(words.front());
    lasts.insert(words.back());
  }
  // "2021 0042" may be one id, unless both halves come again in other company.
  const bool recur = firsts.size() > 2 && std::max(firsts.size(), lasts.size()) + 3 < spaced;
  if (10 * (recur ? spaced : named) < 8 * tried) return;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (table.columns(row) > 1) return;
  }
  Table cells(table.file());
  cells.guessedEncoding = table.guessedEncoding;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    split(row);
    // "21 rows selected."
    if (row + 1 == table.rows() && words.size() > 2 && shapeOf(words[1]) == Shape::words)
      words = {table.cell(row, 0)};
    cells.addRow(table.origin(row).line, std::vector<std::string>(words.begin(), words.end()));
  }
  table = std::move(cells);
}

}  // namespace finals::layouts
