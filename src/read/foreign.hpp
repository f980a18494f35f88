#pragma once

#include <optional>

#include "read/reader.hpp"
#include "read/settings/data_settings.hpp"

namespace finals {

/// The problem, where data.enrollments names a file of ITC-2007 or UniTime. Such a file is a whole term, so
/// most other settings are refused beside it.
std::optional<Reading> readForeignProblem(const Setting& root, FileFinder finder);

}  // namespace finals
