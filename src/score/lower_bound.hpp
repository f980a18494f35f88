#pragma once

#include "model/problem.hpp"

namespace finals {

/// What the score would be if each student could have the calendar's best slots for so many exams.
/// No schedule that keeps the hard rules is below it. It is 0 without student rows, and where slots overlap.
Cost lowerBound(const Problem& problem);

}  // namespace finals
