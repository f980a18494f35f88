#include "score/focus.hpp"

#include <algorithm>
#include <set>

namespace finals {
namespace {

bool holdsExam(const std::vector<ExamId>& exams, ExamId exam) {
  return std::find(exams.begin(), exams.end(), exam) != exams.end();
}

}  // namespace

Problem focusOn(const Problem& problem, ExamId exam) {
  const Enrollment& whole = *problem.enrollment;
  auto part = std::make_shared<Enrollment>();
  part->exams = whole.exams;
  part->isExcerpt = true;
  std::copy_if(whole.instructors.begin(), whole.instructors.end(), std::back_inserter(part->instructors),
               [&](const Instructor& instructor) { return holdsExam(instructor.exams, exam); });
  std::copy_if(whole.students.begin(), whole.students.end(), std::back_inserter(part->students),
               [&](const Student& student) { return holdsExam(student.exams, exam); });
  std::copy_if(whole.pairs.begin(), whole.pairs.end(), std::back_inserter(part->pairs),
               [&](const PairCount& pair) { return pair.first == exam || pair.second == exam; });

  std::copy_if(whole.triplets.begin(), whole.triplets.end(), std::back_inserter(part->triplets),
               [&](const TripletCount& three) {
                 return three.first == exam || three.second == exam || three.third == exam;
               });

  Problem focused = problem;
  focused.enrollment = std::move(part);
  focused.roomProblem = nullptr;
  focused.foreign = nullptr;
  std::erase_if(focused.rules, [&](const Rule& rule) {
    return std::ranges::none_of(rule.clauses(),
                                [&](ExamPair pair) { return pair.first == exam || pair.second == exam; });
  });
  return focused;
}

}  // namespace finals
