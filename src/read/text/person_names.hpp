#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "read/text/name_index.hpp"

namespace finals {

/// Finds a person whatever the order of their names and their title: "Dr Jane Smith" is "Smith, Jane".
class PersonNames {
 public:
  explicit PersonNames(std::vector<std::string> names);

  /// Nothing where it could be several.
  std::optional<int> find(std::string_view name) const;
  /// For a message. Those who share a word with it come first. There must be a name.
  std::string nearestTo(std::string_view name) const;
  const std::vector<std::string>& names() const { return index_.names(); }

 private:
  NameIndex index_;
  std::map<std::vector<std::string>, std::optional<int>> byWords_;
};

}  // namespace finals
