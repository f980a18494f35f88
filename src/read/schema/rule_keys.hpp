#pragma once

#include <span>
#include <string_view>

#include "model/rule.hpp"

namespace finals {

/// A key of [[rule]] beside `type`. It is also a heading in a table of requests, and a field in the
/// workbench.
struct RuleKey {
  enum class Shape { list, text, flag };

  std::string_view name;
  Shape shape;
  std::string_view label;
  std::string_view hint;
  bool (*suits)(const RuleKind& kind);
  /// As in Field.
  std::string_view headings;
};

std::span<const RuleKey> ruleKeys();

}  // namespace finals
