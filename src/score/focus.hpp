#pragma once

#include "model/problem.hpp"

namespace finals {

/// The problem cut down to one exam's students, rules and instructors. Moving that exam changes each
/// figure by as much as in the whole problem, and is far quicker to evaluate. It has no rooms.
Problem focusOn(const Problem& problem, ExamId exam);

}  // namespace finals
