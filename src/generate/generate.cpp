#include "generate/generate.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "generate/class_times.hpp"
#include "generate/curriculum.hpp"
#include "model/input_error.hpp"
#include "model/limits.hpp"

namespace finals {
namespace {

constexpr int kHeaviestLoad = 7;
constexpr int kMostStudents = 2'000'000;
static_assert(kMostStudents * kHeaviestLoad < limits::kRows);
static_assert(kMostStudents * 35 < limits::kStudentTriplets, "seven exams hold 35 triplets");

void checkTermSize(int students, int exams) {
  if (students < 1 || students > kMostStudents) {
    throw InputError("bad_option", {}, fmt::format("a term cannot be made with {} students", students),
                     fmt::format("Give --students a number from 1 to {}", kMostStudents));
  }
  if (exams < 1 || exams > limits::kExams) {
    throw InputError("bad_option", {}, fmt::format("a term cannot be made with {} exams", exams),
                     fmt::format("Give --exams a number from 1 to {}", limits::kExams));
  }
  if (exams > students * kHeaviestLoad) {
    throw InputError(
        "bad_option", {},
        fmt::format("nobody would sit some of the {} exams, since a student has at most {}", exams,
                    kHeaviestLoad),
        fmt::format("Ask for at least {} students, or for fewer exams", (exams - 1) / kHeaviestLoad + 1));
  }
}

/// Gives every course its first student. No class time has more courses than there are students, so
/// dealing them out time by time gives nobody two at once.
void dealCourses(const std::vector<Course>& courses, std::vector<Student>& students) {
  std::size_t dealt = 0;
  for (int time = 0; time < kClassTimes; ++time) {
    for (const ExamId exam : IdRange<ExamId>(courses.size())) {
      if (courses[exam].classTime == time) students[dealt++ % students.size()].exams.push_back(exam);
    }
  }
}

/// Adds courses up to the load, unless the student keeps drawing ones that clash.
void fillAgenda(std::vector<ExamId>& own, int load, const std::vector<Course>& courses,
                const Curriculum& curriculum, Random& random) {
  constexpr int kDraws = 40;
  const int cohort = own.empty() ? curriculum.drawCohort(random) : Curriculum::cohortOf(courses[own.front()]);
  for (int draw = 0; draw < kDraws && own.size() < load; ++draw) {
    const auto wanted = static_cast<ExamId>(curriculum.drawCourse(cohort, random));
    const auto clashes = [&](ExamId taken) { return courses[taken].classTime == courses[wanted].classTime; };
    if (std::none_of(own.begin(), own.end(), clashes)) own.push_back(wanted);
  }
  std::sort(own.begin(), own.end());
}

std::vector<Student> enrolStudents(int count, const std::vector<Course>& courses, Random& random) {
  const Curriculum curriculum(courses, random);
  // Percent of the students with one exam, with two, and so on.
  const WeightedDraw drawLoad({10, 25, 36, 22, 6, 0.8, 0.2});
  std::vector<Student> students(count);
  dealCourses(courses, students);
  for (Student& student : students)
    fillAgenda(student.exams, 1 + drawLoad(random), courses, curriculum, random);
  random.shuffle(students);
  for (int index = 0; index < count; ++index) students[index].id = fmt::format("S{:07}", index + 1);
  return students;
}

}  // namespace

Enrollment generateTerm(int students, int exams, std::uint64_t seed) {
  checkTermSize(students, exams);
  Random random(seed);
  std::vector<Course> courses = makeCatalogue(exams, random);
  setClassTimes(courses, students, random);
  setInstructors(courses, random);
  std::sort(courses.begin(), courses.end(),
            [](const Course& one, const Course& other) { return one.listing.name < other.listing.name; });

  Enrollment term;
  term.students = enrolStudents(students, courses, random);
  for (const Course& course : courses) term.exams.push_back({course.listing.name, {course.listing}});
  term.countShared();
  term.gatherInstructors();
  for (Exam& exam : term.exams) exam.listings.front().size = exam.size;
  return term;
}

}  // namespace finals
