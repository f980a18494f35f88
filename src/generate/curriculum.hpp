#pragma once

#include <vector>

#include "generate/catalogue.hpp"
#include "generate/weighted_draw.hpp"

namespace finals {

/// What students choose. A cohort is the students of one major in one year.
class Curriculum {
 public:
  Curriculum(const std::vector<Course>& courses, Random& random);

  /// The cohort that a course is meant for.
  static int cohortOf(const Course& course) { return course.department * kYearsOfStudy + course.year; }

  int drawCohort(Random& random) const { return cohorts_(random); }
  /// An index into the courses. Over all cohorts, each comes up in proportion to its popularity.
  int drawCourse(int cohort, Random& random) const { return choices_[cohort](random); }

 private:
  Curriculum(const std::vector<Course>& courses, const std::vector<double>& cohortSizes, Random& random);

  WeightedDraw cohorts_;
  std::vector<WeightedDraw> choices_;
};

}  // namespace finals
