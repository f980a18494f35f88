#include "read/formats/translation.hpp"

#include <fmt/core.h>

#include <set>

#include "read/term/enrol.hpp"

namespace finals {

Problem problemWithoutCosts() {
  return {.weights = {.tripleSameDay = 0,
                      .tripleOvernight = 0,
                      .threeInFour = 0,
                      .backToBackSameDay = 0,
                      .backToBackOvernight = 0,
                      .twoInThree = 0,
                      .pairCounting = PairCounting::all,
                      .overrun = 0}};
}

Rule ruleOnPairs(const RuleKind* kind, std::vector<ExamPair> pairs, std::string text, Origin origin) {
  std::set<ExamId> named;
  for (const ExamPair pair : pairs) named.insert({pair.first, pair.second});
  return {.kind = kind,
          .exams = {{named.begin(), named.end()}},
          .pairs = std::move(pairs),
          .text = std::move(text),
          .origin = std::move(origin)};
}

void enrolInListings(std::vector<Student> students, const std::string& file, Enrollment& enrollment) {
  enrol(std::move(students), file, enrollment);
  for (Exam& exam : enrollment.exams) exam.listings.front().size = exam.size;
}

void requireCount(std::size_t count, std::size_t most, std::string_view things, const Origin& origin) {
  if (count == 0)
    throw InputError("empty_table", origin, fmt::format("there are no {}", things), "Add at least one");
  if (count > most) {
    throw InputError("past_limit", origin,
                     fmt::format("its {} {} are past the limit of {}", count, things, most),
                     "Check that the file holds one term");
  }
}

}  // namespace finals
