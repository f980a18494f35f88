#include "write/files/term_files.hpp"

#include <gmock/gmock.h>

namespace finals {
namespace {

Enrollment termOfExams(int count) {
  Enrollment term;
  for (int exam = 0; exam < count; ++exam) term.exams.push_back({std::to_string(exam), {Listing{}}});
  return term;
}

TEST(TermFiles, ListEverySeatAndEveryExam) {
  Enrollment term;
  term.exams = {{"A 1", {{"A 1", "Form, Color", "Art", "MW 10:10", {"Instructor 1"}}}},
                {"B 2", {{"B 2", "Cells", "Biology", "TR 8:40", {"Instructor 2"}}}}};
  term.students = {{"S1", {ExamId{0}, ExamId{1}}}, {"S2", {ExamId{1}}}};
  term.countShared();
  const auto files = termFiles(term, 9);
  EXPECT_EQ(files.at("enrollments.csv"), "student,exam\nS1,A 1\nS1,B 2\nS2,B 2\n");
  EXPECT_EQ(files.at("exams.csv"),
            "exam,title,department,instructor,meeting\n"
            "A 1,\"Form, Color\",Art,Instructor 1,MW 10:10\nB 2,Cells,Biology,Instructor 2,TR 8:40\n");
  EXPECT_THAT(files.at("finals.toml"), ::testing::StartsWith("# Synthetic"));
  EXPECT_THAT(files.at("finals.toml"), ::testing::HasSubstr("--students 2 --exams 2 --seed 9"));
}

TEST(TermFiles, TheCalendarHasSlotsToSpareBeyondAClique) {
  for (const auto& [clique, days] : {std::pair{1, 1}, {3, 2}, {10, 4}, {20, 8}}) {
    Enrollment term = termOfExams(clique + 5);
    term.students.emplace_back();
    for (const ExamId exam : IdRange<ExamId>(clique)) term.students.back().exams.push_back(exam);
    term.countShared();
    EXPECT_THAT(termFiles(term, 1).at("finals.toml"),
                ::testing::HasSubstr("days = " + std::to_string(days) + "\n"));
  }
}

}  // namespace
}  // namespace finals
