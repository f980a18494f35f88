#pragma once

#include <string>
#include <vector>

#include "model/enrollment.hpp"

namespace finals {

/// Adds those who sit any exam, and counts what the exams share. Their exams may be in any order, and repeat.
/// Throws InputError past the limits, naming `file`.
void enrol(std::vector<Student> students, const std::string& file, Enrollment& enrollment);

}  // namespace finals
