#pragma once

#include <string>
#include <utility>

#include "read/publishing/publishing.hpp"

namespace finals {

/// What a student is sorted by: the letters of each part of the name, without case or accents.
struct NameKey {
  NameKey() = default;
  explicit NameKey(const StudentName& name);

  std::string surname;
  std::string given;

  auto operator<=>(const NameKey&) const = default;
};

/// The words for where one room's range ends and the next one's begins, given the students on either side.
/// They hang on a door, so they give no more of a name or an id than it takes to tell the two apart.
using Boundary = std::pair<std::string, std::string>;
Boundary boundaryOfIds(const std::string& last, const std::string& next);
/// The ids serve where the names are the same.
Boundary boundaryOfNames(const NameKey& last, const NameKey& next, const Boundary& ids);

}  // namespace finals
