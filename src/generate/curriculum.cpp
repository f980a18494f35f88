#include "generate/curriculum.hpp"

#include <cmath>
#include <cstdlib>
#include <numeric>
#include <utility>

#include "generate/subjects.hpp"

namespace finals {
namespace {

// How much more a cohort wants a course than a free elective. Fitted so that 15,000 students and 544 exams
// share about as many pairs and triplets of exams as a real term of that size.
constexpr double kOwnMajorPull = 3000;
constexpr double kRequiredPull = 1000;
constexpr double kOwnSchoolPull = 4;
/// For each year between the cohort's and the course's.
constexpr double kOtherYearPull = 0.1;
/// Of the courses that the rest of its school teaches for that year, the share that a major requires.
constexpr double kRequiredShare = 0.1;
/// Courses more popular than this draw their students more and more evenly from all majors.
constexpr double kServicePopularity = 1.3;

using Interests = std::vector<std::vector<double>>;

/// A department's majors are in proportion to its teaching, and spread evenly over the years.
std::vector<double> sizeCohorts(const std::vector<Course>& courses) {
  std::vector<double> sizes(subjects().size() * kYearsOfStudy);
  for (const Course& course : courses) {
    for (int year = 0; year < kYearsOfStudy; ++year) {
      sizes[course.department * kYearsOfStudy + year] += course.popularity;
    }
  }
  return sizes;
}

double interestOf(int cohort, const Course& course, Random& random) {
  const int major = cohort / kYearsOfStudy;
  const int yearsApart = std::abs(cohort % kYearsOfStudy - course.year);
  const double elective = course.popularity * std::pow(kOtherYearPull, yearsApart);
  if (subjects()[major].school != subjects()[course.department].school) return elective;
  const bool required = yearsApart == 0 && random.fraction() < kRequiredShare;
  const double pull = major == course.department ? kOwnMajorPull : required ? kRequiredPull : kOwnSchoolPull;
  const double breadth = course.popularity / kServicePopularity;
  return elective * (1 + pull / (1 + breadth * breadth));
}

/// Scales rows and columns in turn (iterative proportional fitting), until the cohorts' sizes and the
/// courses' popularities both hold.
void balanceInterests(Interests& interests, const std::vector<double>& cohortSizes,
                      const std::vector<Course>& courses) {
  constexpr int kRounds = 20;
  for (int round = 0; round < kRounds; ++round) {
    std::vector<double> demand(courses.size());
    for (std::size_t cohort = 0; cohort < interests.size(); ++cohort) {
      const std::vector<double>& row = interests[cohort];
      const double scale = cohortSizes[cohort] / std::accumulate(row.begin(), row.end(), 0.0);
      for (std::size_t course = 0; course < row.size(); ++course) demand[course] += row[course] * scale;
    }
    for (std::vector<double>& row : interests) {
      for (std::size_t course = 0; course < row.size(); ++course) {
        row[course] *= courses[course].popularity / demand[course];
      }
    }
  }
}

}  // namespace

Curriculum::Curriculum(const std::vector<Course>& courses, Random& random)
    : Curriculum(courses, sizeCohorts(courses), random) {}

Curriculum::Curriculum(const std::vector<Course>& courses, const std::vector<double>& cohortSizes,
                       Random& random)
    : cohorts_(cohortSizes) {
  Interests interests(cohortSizes.size());
  for (int cohort = 0; cohort < interests.size(); ++cohort) {
    for (const Course& course : courses) interests[cohort].push_back(interestOf(cohort, course, random));
  }
  balanceInterests(interests, cohortSizes, courses);
  for (std::vector<double>& row : interests) choices_.emplace_back(std::move(row));
}

}  // namespace finals
