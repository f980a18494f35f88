#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "model/problem.hpp"

namespace finals {

/// By an exam's first name, the key of each of its seating groups that sit apart, in the order of their
/// numbers.
using SeatingGroupKeys = std::map<std::string, std::vector<std::string>>;

/// Finds a seating group again when others have come or gone. It has a short mark for each student, which one
/// id in 4,096 has, and no word of their needs. With a class list it could be traced, so keep it in private
/// files.
std::string seatingGroupKey(const Problem& problem, SeatingGroupId seatingGroup);
SeatingGroupKeys seatingGroupKeys(const Problem& problem);

/// The exam's seating groups by the numbers that a stored schedule gives them: the class at 0, and then the
/// seating group of each key, or nothing where its students have gone. The seating groups that no key finds
/// come last, in order.
std::vector<std::optional<SeatingGroupId>> numberedSeatingGroups(const Problem& problem, ExamId exam,
                                                                 const std::vector<std::string>& keys = {});

}  // namespace finals
