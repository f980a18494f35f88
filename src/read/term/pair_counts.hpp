#pragma once

#include "read/layouts/reading.hpp"
#include "read/term/raw_term.hpp"

namespace finals {

/// The term of a table that has only the students whom each pair of courses shares. A course with itself
/// gives its size.
RawTerm termOfPairCounts(const layouts::LayoutReading& reading, Notes& notes);

}  // namespace finals
