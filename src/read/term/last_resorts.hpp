#pragma once

#include "read/layouts/reading.hpp"

namespace finals {

/// Asks, or adds a warning, where a title or a name serves for lack of a code or an id.
void checkLastResorts(const Survey& survey, layouts::LayoutReading& reading);

}  // namespace finals
