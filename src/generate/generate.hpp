#pragma once

#include <cstdint>

#include "model/enrollment.hpp"

namespace finals {

/// A made-up university term with exactly that many students and exams, its exams sorted by name.
/// Every exam is sat by someone. A student has one to seven exams, and never two classes at once.
/// Throws InputError where there is no such term, or it is past the limits.
Enrollment generateTerm(int students, int exams, std::uint64_t seed);

}  // namespace finals
