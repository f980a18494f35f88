#include "generate/catalogue.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "generate/subjects.hpp"
#include "generate/weighted_draw.hpp"

namespace finals {
namespace {

constexpr int kCoursesPerDepartment = 8;
/// The largest courses are the first-year ones that the largest departments teach to everyone.
constexpr int kServiceCourses = 7;

/// A log-logistic curve with a blunted top, fitted to the exam sizes of a large American university.
/// `rank` runs from 0 for the largest course to 1 for the smallest.
double popularityAt(double rank) { return std::pow((1 - rank) / (rank + 0.01), 0.74); }

/// Gives each course a name and a title.
class CourseNamer {
 public:
  Listing name(const Course& course, Random& random) {
    const Subject& subject = subjects()[course.department];
    const int serial = ++serials_[{course.department, course.year}];
    // 1010, 1020 ... 1990, then 1001, 1011 ...
    const int number = (course.year + 1) * 1000 + serial % 100 * 10 + serial / 100;
    return {.name = fmt::format("{} {}", subject.code, number),
            .title = title(subject, course.year, random),
            .department = std::string(subject.name)};
  }

 private:
  std::string title(const Subject& subject, int year, Random& random) {
    static constexpr std::string_view kOpenings[kYearsOfStudy][2] = {{"Introduction to ", "General "},
                                                                     {"", "Foundations of "},
                                                                     {"Intermediate ", "Methods in "},
                                                                     {"Advanced ", "Topics in "}};
    static constexpr std::string_view kParts[] = {"", " II", " III", " IV", " V"};
    std::string text(kOpenings[year][random.below(2)]);
    text += year == 0 ? subject.name : subject.topics[random.below(subject.topics.size())];
    const int earlier = titles_[text]++;
    return text +
           (earlier < std::size(kParts) ? std::string(kParts[earlier]) : fmt::format(" {}", earlier + 1));
  }

  std::map<std::pair<int, int>, int> serials_;
  std::map<std::string, int> titles_;
};

}  // namespace

std::vector<Course> makeCatalogue(int count, Random& random) {
  const int departments =
      std::clamp<int>(count / kCoursesPerDepartment, std::min(count, 3), subjects().size());
  std::vector<double> departmentSizes(departments);
  for (int department = 0; department < departments; ++department)
    departmentSizes[department] = 1.0 / (department + 12);
  const WeightedDraw drawDepartment(departmentSizes);

  CourseNamer namer;
  std::vector<Course> courses(count);
  for (int index = 0; index < count; ++index) {
    Course& course = courses[index];
    const double rank = (index + 0.5) / count;
    course.popularity = popularityAt(rank);
    if (index < std::min(departments, kServiceCourses)) {
      course.department = index;
    } else {
      course.department = drawDepartment(random);
      // Courses for later years tend to be smaller.
      course.year = static_cast<int>(kYearsOfStudy * (0.3 * std::sqrt(rank) + 0.7 * random.fraction()));
    }
    course.listing = namer.name(course, random);
  }
  return courses;
}

void setInstructors(std::vector<Course>& courses, Random& random) {
  int instructors = 0;
  // By department, a course whose instructor has no other yet.
  std::map<int, const Course*> alone;
  for (Course& course : courses) {
    const Course*& other = alone[course.department];
    if (other != nullptr && other->classTime != course.classTime && random.below(3) == 0) {
      course.listing.instructors = other->listing.instructors;
      other = nullptr;
    } else {
      course.listing.instructors = {fmt::format("Instructor {}", ++instructors)};
      other = &course;
    }
  }
}

}  // namespace finals
