#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <thread>

#include "finals.hpp"

namespace {

using finals::Rows;
using finals::Term;
using testing::ElementsAre;

/// One student takes A and B, and another B and C, on one day of three slots.
Term chain(std::vector<std::string> settings = {}, std::vector<Rows> tables = {}) {
  tables.push_back(Rows("enrollments", {"student", "exam"})
                       .add({"S1", "A"})
                       .add({"S1", "B"})
                       .add({"S2", "B"})
                       .add({"S2", "C"}));
  settings.emplace_back("calendar.days=1");
  return Term::build(tables, settings);
}

Rows inOrder() { return Rows("schedule", {"exam", "slot"}).add({"A", "1"}).add({"B", "2"}).add({"C", "3"}); }

const finals::Options kQuick{.iterations = 2000, .threads = 1};

TEST(Api, ATermInMemoryIsSolvedAndCounted) {
  // At best each student has a slot between two exams, for 0.5. In order, each has a back-to-back, for 1.
  EXPECT_EQ(chain().solve(kQuick).score(), 1);
  EXPECT_EQ(chain().count(inOrder()).score(), 2);
  EXPECT_EQ(chain().improve(inOrder(), kQuick).score(), 1);
}

TEST(Api, ACopyOfRowsIsLeftAlone) {
  const Rows first = Rows("enrollments", {"student", "exam"}).add({"S1", "A"});
  Rows second = first;
  second.add({"S1", "B"});
  EXPECT_EQ(Term::build({first}).solve(kQuick).entries().size(), 1);
  EXPECT_EQ(Term::build({second}).solve(kQuick).entries().size(), 2);
}

TEST(Api, BrokenTextIsRefusedWithItsLine) {
  try {
    Rows("enrollments", {"student", "exam"}).add({"S1", "Économie"}).add({"S1", "\xC9t\xE9"});
    FAIL();
  } catch (const finals::BadInput& error) {
    EXPECT_EQ(error.file(), "<enrollments>");
    EXPECT_EQ(error.line(), 3);
  }
}

TEST(Api, WhatIfGivesTheChangeForEachSlot) {
  std::vector<std::pair<double, std::int64_t>> changes;
  for (const finals::Alternative& one : chain().count(inOrder()).whatIf("A"))
    changes.emplace_back(one.scoreChange, one.conflictsChange);
  EXPECT_THAT(changes, ElementsAre(std::pair(0, 0), std::pair(999, 1), std::pair(0, 0)));
}

TEST(Api, ARepairMovesOnlyWhatItMust) {
  const finals::Result repaired =
      chain({"calendar.exclude=[3]"}).repair(chain().count(inOrder()), {}, kQuick);
  const std::vector<finals::MovedExam> moves = repaired.moves();
  ASSERT_EQ(moves.size(), 1);
  EXPECT_EQ(std::tie(moves[0].exam, moves[0].from, moves[0].to), std::tuple("C", 3, 1));
}

TEST(Api, RoomsAreGivenAndTravelWithAResult) {
  const Term term = chain({"rooms.empty_seat=1"},
                          {Rows("rooms", {"room", "seats"}).add({"Small", "1"}).add({"Large", "2"})});
  const finals::Result housed = term.assignRooms(inOrder(), kQuick);
  const finals::Result counted = term.count(housed);
  EXPECT_THAT(counted.rooms("A"), ElementsAre("Small"));
  EXPECT_THAT(counted.rooms("B"), ElementsAre("Large"));
  EXPECT_THAT(counted.rooms("C"), ElementsAre("Small"));
  EXPECT_THAT(housed.whatIf("A")[2].rooms, ElementsAre("Large"));
}

TEST(Api, AListenerRunsOnTheCallersThreadAndItsExceptionIsPassedOn) {
  const Term term = Term::read(FINALS_SOURCE_DIR "/examples/campus");
  std::thread::id heardOn;
  const auto listener = [&](const finals::Progress&) -> bool {
    heardOn = std::this_thread::get_id();
    throw std::domain_error("enough");
  };
  EXPECT_THROW(term.solveAndTell({.seconds = 3600, .threads = 1}, listener), std::domain_error);
  EXPECT_EQ(heardOn, std::this_thread::get_id());
}

}  // namespace
