#include <gmock/gmock.h>

#include "methods/diagnosis/diagnosis.hpp"
#include "methods/method.hpp"
#include "support/brute_force.hpp"
#include "support/property.hpp"

namespace finals::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

Solution solveBriefly(const Problem& problem) { return solve(problem, {.budget = Budget::ofSteps(60'000)}); }

TEST(Anneal, FindsTheBruteForceOptimumOfTinyTerms) {
  int feasible = 0;
  forRandomCases(150, [&](Random& random) {
    Problem problem = tinyTerm(random);
    if (random.below(2) == 0) problem.windows = {randomWindow(random)};
    const Rank best = bestRank(problem);
    if (best.broken > 0) return;
    ++feasible;
    ASSERT_TRUE(evaluate(problem, solveBriefly(problem).timetable).rank == best);
  });
  EXPECT_GT(feasible, 60);
}

TEST(Anneal, AcceptsAConflictThatIsCheaperThanItsAlternative) {
  Problem problem = termOf(2, {{0, 1}}, 2);
  problem.weights.conflict = kPoint / 4;
  EXPECT_EQ(evaluate(problem, solveBriefly(problem).timetable).events.conflict, 1);
}

TEST(Anneal, StopsWhenItMeetsTheLowerBound) {
  // Two exams in two slots are back to back, whatever is done.
  const Stage stage = solveBriefly(termOf(2, {{0, 1}}, 2)).run.stages.front();
  EXPECT_EQ(stage.bound, kPoint);
  EXPECT_TRUE(stage.proven);
  EXPECT_EQ(stage.moves, 0);
}

TEST(Diagnosis, ProvesImpossibleOnlyWhatBruteForceCannotDo) {
  int proved = 0;
  int impossible = 0;
  forRandomCases(150, [&](Random& random) {
    const Problem problem = tinyTerm(random);
    const bool possible = bestRank(problem).keepsHardRules();
    const Diagnosis diagnosis =
        diagnose(problem, problem.weights.forbidConflicts, Budget::ofSteps(200'000), 1);
    ASSERT_TRUE(!(possible && diagnosis.proved));
    proved += diagnosis.proved ? 1 : 0;
    impossible += possible ? 0 : 1;
  });
  EXPECT_GT(impossible, 10);
  EXPECT_EQ(proved, impossible);
}

TEST(Diagnosis, NamesOnlyTheRulesThatClash) {
  Problem problem = termOf(5, {{0, 1}, {2, 3}, {4}}, 9);
  problem.rules = {ruleOf(problem, "only_in", {4}, {1}), ruleOf(problem, "in_order", {0, 1}),
                   ruleOf(problem, "min_gap", {2, 3}), ruleOf(problem, "in_order", {1, 2}),
                   ruleOf(problem, "only_in", {2}, {1, 2})};
  const Diagnosis diagnosis = solveBriefly(problem).run.diagnosis.value_or(Diagnosis());
  EXPECT_TRUE(diagnosis.proved);
  EXPECT_THAT(diagnosis.rules, ElementsAre("in_order E0 E1", "in_order E1 E2", "only_in E2"));
}

TEST(Diagnosis, ShowsTheCliqueBehindUnavoidableConflicts) {
  const Diagnosis diagnosis =
      solveBriefly(termOf(5, {{0, 1, 2, 3}, {3, 4}}, 3)).run.diagnosis.value_or(Diagnosis());
  EXPECT_THAT(diagnosis.reason, HasSubstr("These 4 exams all share students, and there are 3 slots"));
}

TEST(Diagnosis, NamesTheRingOfExamsThatTwoSlotsCannotHold) {
  Problem problem = termOf(7, {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}, {5}, {6}}, 9);
  problem.calendar.maxUsedSlots = 2;
  EXPECT_THAT(solveBriefly(problem).run.diagnosis.value_or(Diagnosis()).reason,
              HasSubstr("These 5 exams need more than 2 slots to keep apart those that share students: "
                        "E0, E1, E2, E3, E4."));
}

TEST(Diagnosis, TheExamsThatItNamesCannotBeKeptApartEvenAlone) {
  constexpr int kExams = 8;
  constexpr int kSlots = 3;
  int withoutClique = 0;
  forRandomCases(300, [&](Random& random) {
    std::vector<std::vector<int>> students;
    for (int first = 0; first < kExams; ++first) {
      for (int second = 0; second < first; ++second) {
        if (random.below(2) == 0) students.push_back({first, second});
      }
    }
    const auto canKeepApart = [&] {
      bool found = false;
      forEveryTimetable(kExams, kSlots, [&](const Timetable& slots) {
        found =
            found || std::ranges::all_of(students, [&](auto& two) { return slots[two[0]] != slots[two[1]]; });
      });
      return found;
    };
    const Diagnosis diagnosis = diagnose(termOf(kExams, students, kSlots), true, Budget::ofSteps(200'000), 1);
    ASSERT_TRUE(diagnosis.proved != canKeepApart());
    if (diagnosis.reason.find("need more than") == std::string::npos) return;
    ++withoutClique;
    const auto named = [&](int exam) { return std::ranges::count(diagnosis.exams, ExamId{exam}) > 0; };
    std::erase_if(students, [&](auto& two) { return !std::ranges::all_of(two, named); });
    ASSERT_TRUE(!canKeepApart());
  });
  EXPECT_GT(withoutClique, 10);
}

}  // namespace
}  // namespace finals::testing
