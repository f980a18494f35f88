#include "read/term/enrol.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/basics/sorted.hpp"
#include "model/input_error.hpp"
#include "model/limits.hpp"
#include "read/text/text.hpp"

namespace finals {

void enrol(std::vector<Student> students, const std::string& file, Enrollment& enrollment) {
  std::int64_t triplets = 0;
  for (Student& student : students) {
    sortOnce(student.exams);
    const std::int64_t count = std::ssize(student.exams);
    if (count > limits::kExamsPerStudent) {
      throw InputError(
          "past_limit", {file},
          fmt::format("the student {} has {} exams, past the limit of {}", inQuotes(student.id), count,
                      limits::kExamsPerStudent),
          "Check that the student column holds one student's id, and that the file holds one term");
    }
    triplets += count * (count - 1) * (count - 2) / 6;
    if (count > 0) enrollment.students.push_back(std::move(student));
  }
  if (triplets > limits::kStudentTriplets) {
    throw InputError("past_limit", {file},
                     fmt::format("its students have {} sets of three exams, past the limit of {}", triplets,
                                 limits::kStudentTriplets),
                     "Check that the file holds one term");
  }
  const auto byId = [](const Student& a, const Student& b) {
    return std::pair(a.id.size(), std::string_view(a.id)) < std::pair(b.id.size(), std::string_view(b.id));
  };
  std::sort(enrollment.students.begin(), enrollment.students.end(), byId);
  enrollment.countShared();
}

}  // namespace finals
