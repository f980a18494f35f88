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

void expectBruteForceBest(const std::function<Problem(Random&)>& draw, bool exact) {
  int impossible = 0;
  constexpr int kCases = fewerIfSanitized(120);
  forRandomCases(kCases, [&](Random& random) {
    const Problem problem = draw(random);
    const Rank best = bestRank(problem);
    impossible += best.keepsHardRules() ? 0 : 1;
    const Solution found = solve(problem, {.budget = Budget::ofSteps(300'000), .exactForTinyTerms = exact});
    EXPECT_EQ(evaluate(problem, found.timetable).rank, best);
  });
  EXPECT_GT(impossible, kCases / 5);
  EXPECT_LT(impossible, kCases * 4 / 5);
}

TEST(Anneal, FindsTheBruteForceBestOfTinyTermsPossibleOrNot) {
  expectBruteForceBest([](Random& random) { return tinyTerm(random); }, true);
}

TEST(Anneal, FindsTheBruteForceBestOnThePathOfRealTerms) { expectBruteForceBest(tinyTermOfSums, false); }

TEST(Anneal, SpreadsTheSeatsThatAreLackingEvenly) {
  std::vector<std::vector<int>> students(140);
  for (int student = 0; student < 140; ++student) students[student] = {student / 10};
  Problem problem = termOf(14, students, 3);
  problem.capacity.seatsPerSlot = 35;
  std::vector<int> seats(3);
  for (const SlotId slot : solveBriefly(problem).timetable.slots) seats[slot] += 10;
  EXPECT_THAT(seats, ::testing::UnorderedElementsAre(50, 50, 40));
}

TEST(Anneal, ARuleOnOneExamGivesWayWhereThatBreaksLess) {
  Problem problem = termOf(20, {{0}, {1}, {2}, {3}, {4}});
  problem.rules = {ruleOf(problem, "only_in", {0, 1, 2, 3, 4}, {1}),
                   ruleOf(problem, "different_slots", {0, 1, 2, 3, 4})};
  // Two exams in slot 1 break as much as one does: a pair, in place of an exam.
  EXPECT_EQ(evaluate(problem, solveBriefly(problem).timetable).rank.broken, 4);
}

TEST(Anneal, APinHoldsAgainstARuleAndTheRestGivesWay) {
  Problem problem = termOf(15, {{0, 1, 2}}, 3);
  problem.rules = {ruleOf(problem, "only_in", {0}, {1})};
  problem.pins[ExamId{0}] = SlotId{2};
  const Timetable timetable = solveBriefly(problem).timetable;
  EXPECT_EQ(timetable[0], 2);
  EXPECT_EQ(evaluate(problem, timetable).events.conflict, 0);
}

TEST(Methods, EachKeepsApartExamsThatOverlapOnTheClock) {
  Problem problem = termOf(3, {{0, 1}, {0, 2}, {1, 2}}, 5);
  problem.calendar.slots = {{0, 480, 180}, {0, 540, 120}, {0, 600, 120}, {0, 780, 120}, {0, 960, 120}};
  problem.calendar.placeOnGrid();
  for (const bool forbid : {false, true}) {
    problem.weights.forbidConflicts = forbid;
    for (const char* method : {"anneal", "gts", "gtsp", "zero-gtsp", "layer-cake", "hybrid"}) {
      for (const Engine engine : {Engine::native, Engine::mip}) {
        if (engine == Engine::mip && std::string_view(method) == "anneal") continue;
        const Solution found =
            solve(problem, {.budget = Budget::ofSteps(60'000), .method = method, .engine = engine});
        EXPECT_EQ(evaluate(problem, found.timetable).events.conflict, 0) << method << forbid;
      }
    }
  }
}

TEST(Methods, ThePapersRefuseByNameABanThatTheyCannotKeep) {
  Problem problem = termOf(3, {{0, 1, 2}});
  problem.weights.bans.threeInFour = true;
  EXPECT_THAT([&] { solve(problem, {.budget = Budget::ofSteps(1000), .method = "gtsp"}); },
              ::testing::ThrowsMessage<InputError>(HasSubstr("it cannot forbid weights.three_in_four")));
}

TEST(Diagnosis, CountsTheDaysWhereOneExamADayCannotHold) {
  Problem problem = termOf(14, {{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}}, 33);
  problem.windows = {
      {.name = "two a day", .exams = 2, .measure = Measure::days, .extent = 1, .forbidden = true}};
  EXPECT_THAT(
      solveBriefly(problem).run.diagnosis.value_or(Diagnosis()).reason,
      HasSubstr("These 12 exams all share students, and the calendar can keep at most 11 far enough apart"));
}

TEST(Diagnosis, SaysWhenItsListMayNotBeTheSmallest) {
  Problem problem = termOf(100, {{0}});
  for (int exam = 3; exam < 100; ++exam)
    problem.rules.push_back(ruleOf(problem, "not_in", {exam}, {1 + exam % 24}));
  for (int exam = 0; exam < 3; ++exam)
    problem.rules.push_back(ruleOf(problem, "in_order", {exam, (exam + 1) % 3}));
  for (const int steps : {1000, 3000, 10'000, 1'000'000}) {
    const Diagnosis diagnosis = diagnose(problem, false, Budget::ofSteps(steps), 1);
    EXPECT_TRUE(!diagnosis.proved || diagnosis.rules.size() == 3 || !diagnosis.smallest) << steps;
    EXPECT_TRUE(steps < 1'000'000 || (diagnosis.proved && diagnosis.smallest));
  }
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
  forRandomCases(fewerIfSanitized(150), [&](Random& random) {
    const Problem problem = tinyTerm(random);
    const bool possible = bestRank(problem).keepsHardRules();
    // The proof looks at pairs of exams, and leaves students who are away to their make-ups.
    const Bans& bans = problem.weights.bans;
    const bool beyondProof =
        bans.tripleSameDay || bans.tripleOvernight || bans.threeInFour ||
        std::ranges::any_of(problem.windows, &Window::forbidden) ||
        std::ranges::any_of(problem.enrollment->students, [](const Student& one) { return one.away.any(); });
    const Diagnosis diagnosis =
        diagnose(problem, problem.weights.forbidConflicts, Budget::ofSteps(200'000), 1);
    ASSERT_FALSE(possible && diagnosis.proved)
        << diagnosis.reason << ::testing::PrintToString(diagnosis.rules);
    if (beyondProof) return;
    proved += diagnosis.proved ? 1 : 0;
    impossible += possible ? 0 : 1;
  });
  EXPECT_GT(impossible, fewerIfSanitized(10));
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
