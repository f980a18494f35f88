#pragma once

#include "read/term/raw_term.hpp"

namespace finals {

/// Warns of a term that no university has. Where nobody has named the layout and the columns, and the term
/// shows that they were mistaken, throws InputError instead.
void checkSense(const RawTerm& term, const DataSettings& settings, Notes& notes);

}  // namespace finals
