#pragma once

#include <vector>

#include "generate/catalogue.hpp"

namespace finals {

/// The week has this many times at which classes do not overlap. So no clique of exams is larger.
inline constexpr int kClassTimes = 20;

/// Gives each course its class time and its listing's meeting. `courses` has the most popular first.
/// No time gets more than `mostAtOnce` courses; the times must have room for them all.
void setClassTimes(std::vector<Course>& courses, int mostAtOnce, Random& random);

}  // namespace finals
