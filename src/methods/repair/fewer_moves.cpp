#include "methods/repair/fewer_moves.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include "model/basics/random.hpp"
#include "search/state/state.hpp"

namespace finals {
namespace {

constexpr std::size_t kLongestChain = 8;
/// The temperature at the start and at the end, in moves. At a third of these, a term of 600 exams kept a
/// tenth more moves.
constexpr double kHottestChains = 1;
constexpr double kColdestChains = 0.2;
/// A relocation takes about as long as so many steps of the native search.
constexpr int kStepsPerRelocation = 5;
/// After so many chains for each moved exam and slot, a small repair has nothing left to find.
constexpr double kAmpleChains = 500;

class ChainSearch {
 public:
  ChainSearch(const CostTables& tables, const Timetable& earlier, const Timetable& start, Cost moveCost,
              std::uint64_t seed)
      : landscape_(tables),
        state_(landscape_, start, PenaltyMode::full, {}),
        earlier_(earlier),
        moveEnergy_(static_cast<double>(landscape_.toEnergy(moveCost))),
        random_(seed) {}

  Timetable run(Budget budget) {
    returnSingleExams();
    Timetable best = state_.timetable();
    std::int64_t lowest = energy_;
    std::vector<ExamId> away = movedExams();
    const double ample = kAmpleChains * static_cast<double>(away.size()) * landscape_.slots;
    for (std::int64_t chains = 0; !away.empty(); ++chains) {
      const double progress = std::max(budget.used(), static_cast<double>(chains) / ample);
      if (progress >= 1) break;
      const ExamId exam = random_.pick(away);
      const bool returns = earlier_[exam] != kNoSlot && random_.below(2) == 0;
      const SlotId to = returns ? earlier_[exam] : SlotId{random_.below(landscape_.slots)};
      const double temperature = moveEnergy_ * std::lerp(kHottestChains, kColdestChains, progress);
      const bool kept = tryChain({exam, to}, -temperature * std::log(1 - random_.fraction()));
      budget.spend(kStepsPerRelocation * (1 + std::ssize(wayBack_)));
      if (!kept) continue;
      away = movedExams();
      if (energy_ >= lowest) continue;
      returnSingleExams();
      best = state_.timetable();
      lowest = energy_;
    }
    return best;
  }

 private:
  std::vector<ExamId> movedExams() const {
    std::vector<ExamId> exams;
    for (const ExamId exam : landscape_.tables.examIds()) {
      if (state_.slotOf(exam) != earlier_[exam]) exams.push_back(exam);
    }
    return exams;
  }

  bool relocateIfWithin(Relocation step, std::int64_t threshold) {
    const Energy* row = state_.row(step.exam);
    Proposal proposal{{step}, std::int64_t{row[step.to]} - row[state_.slotOf(step.exam)]};
    if (!state_.complete(proposal, threshold)) return false;
    state_.apply(proposal);
    energy_ += proposal.delta;
    return true;
  }

  void relocate(Relocation step) { relocateIfWithin(step, std::numeric_limits<std::int64_t>::max() / 2); }

  void returnSingleExams() {
    for (bool returned = true; returned;) {
      returned = false;
      for (const ExamId exam : movedExams()) {
        if (earlier_[exam] != kNoSlot && state_.mayEnter(exam, earlier_[exam]))
          returned = relocateIfWithin({exam, earlier_[exam]}, -1) || returned;
      }
    }
  }

  /// Its cheapest other slot, with chance deciding between those that differ by less than half a move.
  SlotId refugeOf(ExamId exam) {
    SlotId best = kNoSlot;
    double lowest = std::numeric_limits<double>::max();
    for (const SlotId slot : landscape_.tables.slotIds()) {
      if (slot == state_.slotOf(exam) || !state_.mayEnter(exam, slot)) continue;
      const double energy = state_.row(exam)[slot] + random_.fraction() * moveEnergy_ / 2;
      if (energy >= lowest) continue;
      best = slot;
      lowest = energy;
    }
    return best;
  }

  /// Each exam that enters a slot drives out those that it clashes with. All go back if that costs too much.
  bool tryChain(Relocation first, double threshold) {
    wayBack_.clear();
    if (first.to == state_.slotOf(first.exam) || !state_.mayEnter(first.exam, first.to)) return false;
    const std::int64_t before = energy_;
    std::vector<ExamId> chain{first.exam};
    for (std::size_t next = 0; next < chain.size() && chain.size() <= kLongestChain; ++next) {
      const ExamId exam = chain[next];
      const SlotId to = next == 0 ? first.to : refugeOf(exam);
      if (to == kNoSlot) break;
      wayBack_.push_back({exam, state_.slotOf(exam)});
      relocate({exam, to});
      for (const Neighbor& neighbor : landscape_.neighbors[exam]) {
        const ExamId other{neighbor.exam};
        if (state_.slotOf(other) == to && std::ranges::count(chain, other) == 0) chain.push_back(other);
      }
    }
    if (static_cast<double>(energy_ - before) <= threshold) return true;
    std::for_each(wayBack_.rbegin(), wayBack_.rend(), [&](Relocation step) { relocate(step); });
    return false;
  }

  Landscape landscape_;
  SearchState state_;
  const Timetable& earlier_;
  double moveEnergy_;
  Random random_;
  /// Since the start.
  std::int64_t energy_ = 0;
  std::vector<Relocation> wayBack_;
};

}  // namespace

Timetable withFewerMoves(const CostTables& tables, const Timetable& earlier, const Timetable& start,
                         Cost moveCost, Budget budget, std::uint64_t seed) {
  return ChainSearch(tables, earlier, start, moveCost, seed).run(budget);
}

}  // namespace finals
