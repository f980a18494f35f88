#pragma once

#include <string>
#include <vector>

namespace finals {

/// The course of each section: "MATH 1920" of "MATH 1920-001 - Calculus". Names that the file tells apart by
/// a title or by a dashed number, as in "CS 15-112", stay apart.
std::vector<std::string> coursesOfSections(const std::vector<std::string>& sections);

}  // namespace finals
