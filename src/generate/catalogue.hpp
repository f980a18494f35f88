#pragma once

#include <vector>

#include "model/basics/random.hpp"
#include "model/enrollment.hpp"

namespace finals {

inline constexpr int kYearsOfStudy = 4;

struct Course {
  Listing listing;
  /// An index into subjects().
  int department = 0;
  /// The year of study that it is meant for, from 0.
  int year = 0;
  /// Its expected size, where the median course has about 1.
  double popularity = 0;
  /// Courses meet at once exactly when they have the same class time. Set by setClassTimes.
  int classTime = 0;
};

/// Named courses without meeting times or instructors, the most popular first.
std::vector<Course> makeCatalogue(int count, Random& random);

/// An instructor has one course, or two of one department at different class times.
void setInstructors(std::vector<Course>& courses, Random& random);

}  // namespace finals
