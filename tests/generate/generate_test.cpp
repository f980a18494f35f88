#include "generate/generate.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <map>
#include <set>
#include <sstream>

#include "model/input_error.hpp"
#include "model/limits.hpp"
#include "support/property.hpp"

namespace finals {
namespace {

/// Whether two meetings such as "TR 1:25 PM" overlap, read from their text alone.
bool meetAtOnce(const std::string& one, const std::string& other) {
  struct Span {
    std::string days;
    int start;
    int end;
  };
  const auto parse = [](const std::string& meeting) {
    std::istringstream text(meeting);
    std::string days;
    int hour = 0;
    int minute = 0;
    (text >> days >> hour).ignore() >> minute;
    const int start = (meeting.ends_with("PM") ? hour % 12 + 12 : hour) * 60 + minute;
    return Span{days, start, start + (days == "TR" || start >= 16 * 60 + 30 ? 75 : 50)};
  };
  const Span first = parse(one);
  const Span second = parse(other);
  return first.days.find_first_of(second.days) != std::string::npos && first.start < second.end &&
         second.start < first.end;
}

void checkWellFormed(int students, int exams, std::uint64_t seed) {
  const Enrollment term = generateTerm(students, exams, seed);
  std::set<std::string> ids;
  std::vector<int> sizes(exams);
  for (const Student& student : term.students) {
    ids.insert(student.id);
    ASSERT_TRUE(!student.exams.empty() && student.exams.size() <= 7);
    ASSERT_TRUE(std::adjacent_find(student.exams.begin(), student.exams.end(), std::greater_equal()) ==
                student.exams.end());
    for (const ExamId exam : student.exams) ++sizes.at(exam);
  }
  ASSERT_TRUE(term.students.size() == students && ids.size() == students && term.exams.size() == exams);
  for (int exam = 0; exam < exams; ++exam) {
    ASSERT_TRUE(sizes[exam] > 0 && term.exams[exam].listings.front().size == sizes[exam]);
    ASSERT_TRUE(exam == 0 || term.exams[exam - 1].name < term.exams[exam].name);
  }
  std::vector<PairCount> pairs = term.instructorPairs();
  pairs.insert(pairs.end(), term.pairs.begin(), term.pairs.end());
  for (const PairCount& pair : pairs) {
    ASSERT_TRUE(!meetAtOnce(term.exams[pair.first].listings.front().meeting,
                            term.exams[pair.second].listings.front().meeting));
  }
}

/// A clique found greedily from the largest exam down: a lower bound on the largest.
int cliqueOfLargeExams(const Enrollment& term) {
  std::set<std::pair<ExamId, ExamId>> shared;
  for (const PairCount& pair : term.pairs) shared.emplace(pair.first, pair.second);
  std::multimap<int, ExamId, std::greater<>> bySize;
  for (const ExamId exam : IdRange<ExamId>(term.exams.size())) bySize.emplace(term.exams[exam].size, exam);
  std::vector<ExamId> clique;
  for (const auto& entry : bySize) {
    const auto shares = [&](ExamId member) { return shared.contains(std::minmax(member, entry.second)); };
    if (std::all_of(clique.begin(), clique.end(), shares)) clique.push_back(entry.second);
  }
  return static_cast<int>(clique.size());
}

TEST(GenerateTerm, AnyPossibleSizeGivesAWellFormedTerm) {
  testing::forRandomCases(100, [](Random& random) {
    const int students = 1 + random.below(59);
    checkWellFormed(students, 1 + random.below(std::min(students * 7, 60)), random.next());
  });
}

TEST(GenerateTerm, FillsEveryStudentWhereThatIsTheOnlyWay) {
  for (const int students : {1, 2, 5, 40}) EXPECT_NO_THROW(checkWellFormed(students, students * 7, 1));
}

TEST(GenerateTerm, KeepsNamesApartAtTheLargestSize) {
  EXPECT_NO_THROW(checkWellFormed(3000, limits::kExams, 1));
}

TEST(GenerateTerm, RefusesImpossibleSizes) {
  EXPECT_THROW(generateTerm(0, 5, 1), InputError);
  EXPECT_THROW(generateTerm(5, 0, 1), InputError);
  EXPECT_THROW(generateTerm(2'000'001, 5, 1), InputError);
  EXPECT_THROW(generateTerm(10'000, limits::kExams + 1, 1), InputError);
  EXPECT_THAT([] { generateTerm(2, 15, 1); },
              ::testing::ThrowsMessage<InputError>(::testing::HasSubstr("at least 3 students")));
}

TEST(GenerateTerm, TheSeedDecidesTheTerm) {
  const auto agendas = [](std::uint64_t seed) {
    std::vector<std::vector<ExamId>> all;
    for (const Student& student : generateTerm(200, 30, seed).students) all.push_back(student.exams);
    return all;
  };
  EXPECT_EQ(agendas(1), agendas(1));
  EXPECT_NE(agendas(1), agendas(2));
}

// The expected figures are those of Cornell's published Spring 2024 data.
TEST(GenerateTerm, ResemblesARealTermOfTheSameSize) {
  for (const std::uint64_t seed : {1, 2, 3}) {
    const Enrollment term = generateTerm(15'000, 544, seed);
    std::vector<int> sizes;
    for (const Exam& exam : term.exams) sizes.push_back(exam.size);
    std::sort(sizes.begin(), sizes.end());
    EXPECT_NEAR(term.seats(), 43'273, 1500);
    EXPECT_NEAR(term.pairs.size(), 13'916, 1400);
    EXPECT_NEAR(term.triplets.size(), 19'162, 2900);
    EXPECT_NEAR(sizes[272], 40, 5);
    EXPECT_NEAR(sizes.back(), 1287, 320);
    EXPECT_NEAR(sizes.end() - std::upper_bound(sizes.begin(), sizes.end(), 300), 26, 5);
    EXPECT_NEAR(cliqueOfLargeExams(term), 20, 4);
  }
}

TEST(GenerateTerm, PopularTimesAreCrowdedAndSomePatternsShareAFirstMeeting) {
  std::map<std::string, int> classes;
  for (const Exam& exam : generateTerm(100, 544, 1).exams) ++classes[exam.listings.front().meeting];
  EXPECT_GT(classes["TR 10:10"], 2 * classes["TR 7:30 PM"]);
  EXPECT_GT(classes["MWF 10:10"], 0);
  EXPECT_GT(classes["MW 10:10"], 0);
}

}  // namespace
}  // namespace finals
