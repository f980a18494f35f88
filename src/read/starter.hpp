#pragma once

#include "read/reader.hpp"

namespace finals {

/// A commented finals.toml for a term that was read from a bare enrolment file. It holds `settings`, and
/// the columns that were taken.
std::string starterSettings(const Setting& settings, const Reading& reading);

}  // namespace finals
