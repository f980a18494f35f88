#include "search/start/colouring.hpp"

#include <limits>

#include "search/moves/single_move.hpp"
#include "search/moves/slot_order_move.hpp"
#include "search/start/open_slots.hpp"
#include "search/state/state.hpp"

namespace finals {
namespace {

/// A dead end adds this to a penalty: the price of one student. After so many, penalties fade a little.
constexpr double kColouringStep = 16;
constexpr int kForgetEvery = 100;
constexpr double kColouringMemory = 0.9;
constexpr int kDrifts = 4;

/// Moves the exam to its best slot unless that is worse than its own. Returns whether it gained.
bool descend(SearchState& state, ExamId exam, Random& random, Proposal& proposal) {
  const Landscape& landscape = state.landscape();
  const RuleEnergy& rules = state.rules();
  const SlotId from = state.slotOf(exam);
  const Energy* row = state.row(exam);
  if (row[from] == 0 && state.relief(exam) == 0) return false;
  std::int64_t best = 0;
  SlotId bestSlot = from;
  int ties = 1;
  for (const SlotId slot : landscape.tables.slotIds()) {
    std::int64_t delta = row[slot] - row[from];
    if (rules.any()) {
      delta += rules.linkDelta(exam, slot, state.slots()) + rules.loadDelta(exam, from, slot);
    }
    if (delta > best || slot == from || !state.mayEnter(exam, slot)) continue;
    if (delta < best) ties = 0;
    best = delta;
    if (random.below(++ties) == 0) bestSlot = slot;
  }
  if (bestSlot == from) return false;
  proposal.startWith({exam, bestSlot});
  state.apply(proposal);
  return best < 0;
}

void listTroubled(const SearchState& state, bool breaksRules, std::vector<ExamId>& exams) {
  exams.clear();
  for (const ExamPair& clash : state.clashing()) exams.insert(exams.end(), {clash.first, clash.second});
  for (const int index : state.ties().broken()) {
    const Link& link = state.landscape().tables.links[index];
    exams.insert(exams.end(), {link.first, link.second});
  }
  if (breaksRules && state.rules().any()) {
    for (const ExamId exam : state.landscape().tables.examIds()) {
      if (state.relief(exam) > 0) exams.push_back(exam);
    }
  }
  std::sort(exams.begin(), exams.end());
  exams.erase(std::unique(exams.begin(), exams.end()), exams.end());
}

/// Broken links and day caps can need whole slots moved, or other slots opened.
void reorderSlots(SearchState& state, SlotOrderMove& move, Random& random, Proposal& proposal) {
  move.survey(state);
  for (int tries = state.landscape().slots; tries > 0; --tries) {
    if (move.propose(state, {ExamId{0}, 0, 0, random, {}}, proposal) &&
        move.applyIfWithin(state, proposal, 0))
      return;
  }
}

}  // namespace

CostTables withoutSoftCosts(const CostTables& tables) {
  CostTables result(tables.exams, tables.slots);
  result.sizes = tables.sizes;
  result.slotRules = tables.slotRules;
  // As forbidden conflicts, clashes have penalties that can rise without bound.
  result.forbidConflicts = true;
  for (const Edge& edge : tables.edges) {
    const int weight = edge.students > 0 && (tables.forbidConflicts || edge.clash > 0)   ? edge.students
                       : edge.clash >= std::max(tables.conflictCost, Weights{}.conflict) ? 1
                                                                                         : 0;
    if (weight > 0 || edge.rules > 0)
      result.edges.push_back({edge.first, edge.second, weight, 0, edge.rules});
  }
  result.linkTables = tables.linkTables;
  for (Link link : tables.links) {
    if (!tables.isHard(link) && (link.conflicts == 0 || link.cost == 0)) continue;
    link.conflicts = link.banned ? 1 : link.conflicts;
    link.cost = 0;
    result.links.push_back(link);
  }
  result.limits = tables.limits;
  result.otherSizes = tables.otherSizes;
  result.maxUsedSlots = tables.maxUsedSlots;
  result.slotsPerDay = tables.slotsPerDay;
  return result;
}

Candidate colour(const Landscape& landscape, const Timetable& start, Budget budget, Random& random,
                 const std::atomic<bool>* done) {
  const CostTables& tables = landscape.tables;
  const std::vector<SlotId> preferred = preferredSlots(tables, random);
  SearchState state(landscape, start.empty() ? randomTimetable(tables, preferred, random) : start,
                    PenaltyMode::adaptive, preferred);
  std::int64_t unavoidable = 0;
  for (const ExamId exam : tables.examIds()) unavoidable += tables.slotRules[exam][state.slotOf(exam)];

  SlotOrderMove slotOrder(landscape);
  Proposal proposal;
  Rank rank = state.rank();
  Candidate best{state.timetable(), rank};
  std::vector<ExamId> troubled;
  for (std::int64_t deadEnds = 0; best.rank != Rank{.broken = unavoidable};) {
    listTroubled(state, rank.broken > unavoidable, troubled);
    random.shuffle(troubled);
    bool gained = false;
    for (const ExamId exam : troubled) gained |= descend(state, exam, random, proposal);
    // Exams in no trouble drift among their free slots, which makes room for the others.
    for (int drift = kDrifts; drift > 0; --drift) {
      const ExamId exam{random.below(tables.exams)};
      if (SingleMove::propose(state, {exam, 0, 0, random, {}}, proposal) && state.complete(proposal, 0))
        state.apply(proposal);
    }
    budget.spend(4 + std::ssize(troubled));
    rank = state.rank();
    if (rank < best.rank) best = {state.timetable(), rank};
    if (gained) continue;
    if (budget.isOver() || (done != nullptr && *done)) break;
    const bool forget = ++deadEnds % kForgetEvery == 0;
    state.reweight({.step = kColouringStep, .memory = forget ? kColouringMemory : 1});
    if (forget && !tables.links.empty() && rank.broken > unavoidable)
      reorderSlots(state, slotOrder, random, proposal);
  }
  return best;
}

}  // namespace finals
