#pragma once

#include <string>
#include <utility>

namespace finals {

/// What a student is sorted by, before the id: the surname's letters, without case or accents.
std::string sortingLetters(const std::string& surname);

/// The words for where one room's range ends and the next one's begins, given the students on either side.
/// They hang on a door, so they give no more of a name or an id than it takes to tell the two apart.
using Boundary = std::pair<std::string, std::string>;
Boundary boundaryOfIds(const std::string& last, const std::string& next);
/// Of sortingLetters. Where those are the same, a boundary between the two students' `ids` serves, unless it
/// would show one of them beside the surname.
Boundary boundaryOfSurnames(const std::string& last, const std::string& next, const Boundary& ids);

}  // namespace finals
