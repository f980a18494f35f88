#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "model/enrollment.hpp"

namespace finals {

/// enrollments.csv, exams.csv and finals.toml for a generated term, by name.
/// The calendar has room for a schedule without conflicts, and some slots to spare.
std::map<std::string, std::string> termFiles(const Enrollment& term, std::uint64_t seed);

}  // namespace finals
