#pragma once

#include <array>
#include <string_view>

namespace finals::layouts {

enum class Layout { rows, across, list, ticks, blocks, columns, rosters, pairs };

struct LayoutWords {
  /// As data.layout takes it.
  std::string_view name;
  /// Follows "the table has".
  std::string_view description;
};

/// By Layout.
inline constexpr std::array<LayoutWords, 8> kLayouts{{
    {"rows", "a row for each student in each course"},
    {"across", "courses or students side by side in a row"},
    {"list", "a list in a cell"},
    {"ticks", "a matrix of ticks"},
    {"blocks", "blocks of rows, each named once"},
    {"columns", "a column of students for each course"},
    {"rosters", "the students of one course"},
    {"pairs", "counts for pairs of courses"},
}};

inline std::string_view layoutName(Layout layout) { return kLayouts[static_cast<std::size_t>(layout)].name; }
inline std::string_view describeLayout(Layout layout) {
  return kLayouts[static_cast<std::size_t>(layout)].description;
}

}  // namespace finals::layouts
