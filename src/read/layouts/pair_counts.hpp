#pragma once

#include "read/match/survey.hpp"
#include "read/term/raw_term.hpp"

namespace finals::layouts {

/// A table of course, course and the students in both, or a square of such counts. Nothing for any other
/// table.
std::optional<RawTerm> readPairCounts(const Survey& survey, Notes& notes);

}  // namespace finals::layouts
