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
  std::set<std::string> instructors;
  for (const Listing& listing : whole.exams[exam].listings) {
    instructors.insert(listing.instructors.begin(), listing.instructors.end());
  }
  part->exams = whole.exams;
  for (Exam& other : part->exams) {
    for (Listing& listing : other.listings) {
      std::erase_if(listing.instructors,
                    [&](const std::string& name) { return !instructors.contains(name); });
    }
  }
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
  std::erase_if(focused.rules, [&](const Rule& rule) {
    return std::none_of(rule.exams.begin(), rule.exams.end(),
                        [&](const auto& entry) { return holdsExam(entry, exam); });
  });
  return focused;
}

}  // namespace finals
