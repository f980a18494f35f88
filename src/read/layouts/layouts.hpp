#pragma once

#include <span>

#include "read/layouts/reading.hpp"

namespace finals::layouts {

struct Layout {
  /// As data.layout takes it.
  std::string_view name;
  /// Follows "the table has".
  std::string_view description;
  LayoutReader* read;
  /// How much it means that a table fits it. Almost any table can be read as rows, and few as ticks.
  double trust;
  bool hasOnePerRow = false;
};

/// Two may share a name.
std::span<const Layout> allLayouts();
std::vector<std::string> layoutNames();
std::string_view describeLayout(std::string_view name);

/// Each layout offers a reading, which scores the enrolments that it finds times the layout's trust. Throws
/// InputError where the best offer is a question, or is hardly better than the next.
LayoutReading bestReading(const Survey& survey);

}  // namespace finals::layouts
