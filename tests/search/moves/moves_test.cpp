#include "search/cost/compile.hpp"
#include "search/moves/chain_move.hpp"
#include "search/moves/eviction_move.hpp"
#include "search/moves/single_move.hpp"
#include "search/moves/slot_order_move.hpp"
#include "search/moves/swap_move.hpp"
#include "search/start/open_slots.hpp"
#include "support/property.hpp"
#include "support/terms.hpp"

namespace finals::testing {
namespace {

constexpr std::int64_t kAnyRise = std::int64_t{1} << 60;

Problem termWithEverything(Random& random) {
  Problem problem = randomTerm(random, 5 + random.below(70), 60, random.pick<int>({6, 9, 24, 33, 70}), 5);
  addRandomWeights(problem, random);
  addRandomRules(problem, random);
  if (random.below(2) == 0) addRandomDetails(problem, random);
  if (random.below(2) == 0) problem.windows = {randomWindow(random)};
  return problem;
}

/// Makes moves, however bad. Each delta must equal the change in energy, and the state a full recount.
template <typename Move>
void checkDeltas(Move move) {
  int made = 0;
  forRandomCases(25, [&](Random& random) {
    const Problem problem = termWithEverything(random);
    const CostTables tables = compile(problem, random.below(4) == 0 ? Detail::exact : Detail::sums);
    const Landscape landscape(tables);
    const std::vector<SlotId> open = preferredSlots(tables, random);
    const auto mode = static_cast<PenaltyMode>(random.below(3));
    const bool floating = random.below(2) == 0;
    SearchState state(landscape, randomTimetable(tables, open, random), mode, open);
    for (int step = 0; step < 40; ++step) {
      const std::int64_t before = state.energy();
      Proposal proposal;
      if (!move(state, ExamId{random.below(tables.exams)}, random, proposal)) continue;
      ++made;
      ASSERT_TRUE(state.energy() - before == proposal.delta);
      Rank recount = tables.rank(state.timetable());
      recount.broken -=
          std::ssize(std::set(state.slots().begin(), state.slots().end())) > tables.maxUsedSlots;
      ASSERT_TRUE(state.rank() == recount);
      state.reweight({.step = 9, .growth = 0.1, .memory = 0.8});
      if (floating) state.floatSeatPrices(50, random.fraction());
    }
  });
  EXPECT_GT(made, 100);
}

bool finish(SearchState& state, Proposal& proposal) {
  if (!state.complete(proposal, kAnyRise)) return false;
  state.apply(proposal);
  return true;
}

TEST(Moves, ASingleMovesDeltaEqualsARecount) {
  checkDeltas([](SearchState& state, ExamId exam, Random& random, Proposal& proposal) {
    return proposeSingleMove(state, exam, kAnyRise, random, proposal) && finish(state, proposal);
  });
}

TEST(Moves, ASwapsDeltaEqualsARecount) {
  checkDeltas([](SearchState& state, ExamId exam, Random& random, Proposal& proposal) {
    return proposeSwap(state, exam, ExamId{random.below(state.landscape().exams)}, proposal) &&
           finish(state, proposal);
  });
}

TEST(Moves, AChainsDeltaEqualsARecount) {
  checkDeltas([](SearchState& state, ExamId exam, Random& random, Proposal& proposal) {
    ChainMove chain(state.landscape());
    const SlotId to{random.below(state.landscape().slots)};
    return chain.propose(state, exam, to, random.pick<Energy>({0, 0, 40}), proposal) &&
           finish(state, proposal);
  });
}

TEST(Moves, AnEvictionsDeltaEqualsARecount) {
  checkDeltas([](SearchState& state, ExamId exam, Random& random, Proposal& proposal) {
    const SlotId to{random.below(state.landscape().slots)};
    return proposeEviction(state, exam, to, std::int64_t{1} << 50, proposal) && finish(state, proposal);
  });
}

TEST(Moves, ASlotOrdersDeltaEqualsARecount) {
  checkDeltas([](SearchState& state, ExamId, Random& random, Proposal& proposal) {
    SlotOrderMove move(state.landscape());
    move.survey(state);
    if (!move.propose(state, kAnyRise, random, proposal) || !state.complete(proposal, kAnyRise)) return false;
    move.apply(state, proposal);
    return true;
  });
}

TEST(Translation, RanksAsTheScorerDoes) {
  forRandomCases(100, [](Random& random) {
    Problem problem = termWithEverything(random);
    for (Slot& slot : problem.calendar.slots) slot.excluded = false;
    const Timetable timetable = anyTimetable(problem, random);
    ASSERT_TRUE(compile(problem, Detail::exact).rank(timetable) == evaluate(problem, timetable).rank);
    if (!problem.windows.empty() && problem.windows[0].exams > 3) return;
    problem = countsOnly(problem);
    ASSERT_TRUE(compile(problem, Detail::sums).rank(timetable) == evaluate(problem, timetable).rank);
  });
}

TEST(Kernels, VectorAndScalarCodeAgree) {
  forRandomCases(100, [](Random& random) {
    const int stride = kLanes * (1 + random.below(8));
    Grid<Energy> table(12, stride);
    std::generate_n(table[0], 12 * stride,
                    [&] { return random.below(3) == 0 ? random.below(2000) - 1000 : 0; });
    if (random.below(2) == 0) std::copy_n(table[10], stride / 2, table[11]);
    const std::vector<Neighbor> neighbors{{1, random.below(500)}, {4, 1}, {9, random.below(500)}};
    Grid<Energy> other = table;
    vectorKernels().shiftRows(table[0], stride, neighbors, table[10], table[11]);
    scalarKernels().shiftRows(other[0], stride, neighbors, other[10], other[11]);
    ASSERT_TRUE(table == other);
    const Energy limit = table[1][random.below(stride)];
    ASSERT_TRUE(vectorKernels().atMost(table[1], stride, limit) ==
                scalarKernels().atMost(table[1], stride, limit));
  });
}

}  // namespace
}  // namespace finals::testing
