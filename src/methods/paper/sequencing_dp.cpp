#include "methods/paper/sequencing_dp.hpp"

#include <algorithm>
#include <numeric>

#include "methods/paper/sequencing_bound.hpp"

namespace finals {
namespace {

/// Sets of blocks are one word, and the bound's table grows with the fourth power.
constexpr int kMostBlocks = 48;
constexpr std::int64_t kMostBoundCells = 20'000'000;
/// States in one slot. The widest takes about 400 MB.
constexpr std::size_t kNarrowestBeam = 1 << 12;
constexpr std::size_t kWidestBeam = 1 << 20;

struct Partial {
  Word used = 0;
  /// The cost so far, and the least that the rest can add.
  Cost estimate = 0;
  /// Indexes the states of the slot before.
  std::uint32_t parent = 0;
  std::uint8_t third = 0;
  std::uint8_t second = 0;
  std::uint8_t last = 0;
};

class Beam {
 public:
  Beam(const BlockCosts& costs, const SequencingBound& bound, std::size_t width, Cost cutoff)
      : costs_(costs), bound_(bound), width_(width), floor_(cutoff) {}

  /// Fails where the budget ends first.
  bool run(Budget& budget) {
    const auto empty = static_cast<std::uint8_t>(costs_.empty);
    states_ = {{0, bound_.value(), 0, empty, empty, empty}};
    for (int slot = 0; slot < costs_.slots; ++slot) {
      std::vector<Partial> next;
      // The states that differ only in the third block back are neighbours, and lead to the same states.
      const auto key = [](const Partial& state) { return std::tuple(state.used, state.last, state.second); };
      std::sort(states_.begin(), states_.end(),
                [&](const Partial& a, const Partial& b) { return key(a) < key(b); });
      remember();
      for (auto first = states_.begin(); first != states_.end();) {
        const auto end = std::find_if(first, states_.end(),
                                      [&](const Partial& state) { return key(state) != key(*first); });
        extend(slot, {first, end}, next);
        first = end;
        if (next.size() >= 2 * width_) narrow(next);
      }
      narrow(next);
      budget.spend(2 * std::ssize(states_));
      states_ = std::move(next);
      if (budget.isOver()) return false;
    }
    std::sort(states_.begin(), states_.end(),
              [](const Partial& a, const Partial& b) { return a.estimate < b.estimate; });
    remember();
    if (!states_.empty()) floor_ = std::min(floor_, states_.front().estimate);
    return true;
  }

  /// No order costs less.
  Cost floor() const { return floor_; }
  bool wasNarrowed() const { return narrowed_; }

  /// The cheapest order found, or nothing.
  Timetable order() const {
    if (states_.empty()) return {};
    Timetable timetable(costs_.empty);
    std::uint32_t index = 0;
    for (int slot = costs_.slots - 1; slot >= 0; --slot) {
      const auto [parent, block] = trail_[slot + 1][index];
      if (block != costs_.empty) timetable[block] = SlotId{slot};
      index = parent;
    }
    return timetable;
  }

 private:
  void remember() {
    auto& steps = trail_.emplace_back();
    steps.reserve(states_.size());
    for (const Partial& state : states_) steps.emplace_back(state.parent, state.last);
  }

  void extend(int slot, std::span<const Partial> alike, std::vector<Partial>& next) const {
    const Partial& head = alike.front();
    const bool mayStayEmpty = costs_.slots - slot > costs_.empty - countBits(head.used);
    for (int block = 0; block < costs_.width; ++block) {
      const bool empty = block == costs_.empty;
      if (!costs_.allows(block, slot) || (empty ? !mayStayEmpty : (head.used & bitOf(block)) != 0)) continue;
      const Cost ahead = bound_.toll(block) + bound_.rest(slot + 1, head.second, head.last, block);
      Partial best{head.used | (empty ? 0 : bitOf(block)), floor_, 0, head.second, head.last,
                   static_cast<std::uint8_t>(block)};
      for (const Partial& state : alike) {
        const Cost estimate = state.estimate - bound_.rest(slot, state.third, state.second, state.last) +
                              costs_.step(slot, state.third, state.second, state.last, block) + ahead;
        if (estimate >= best.estimate) continue;
        best.estimate = estimate;
        best.parent = static_cast<std::uint32_t>(&state - states_.data());
      }
      if (best.estimate < floor_) next.push_back(best);
    }
  }

  void narrow(std::vector<Partial>& states) {
    if (states.size() <= width_) return;
    const auto cut = states.begin() + static_cast<std::ptrdiff_t>(width_);
    std::nth_element(states.begin(), cut, states.end(),
                     [](const Partial& a, const Partial& b) { return a.estimate < b.estimate; });
    floor_ = std::min(floor_, cut->estimate);
    narrowed_ = true;
    states.erase(cut, states.end());
  }

  const BlockCosts& costs_;
  const SequencingBound& bound_;
  std::size_t width_;
  /// The lowest estimate of a state that was dropped. Estimates never fall, so nothing above it is kept.
  Cost floor_;
  bool narrowed_ = false;
  std::vector<Partial> states_;
  std::vector<std::vector<std::pair<std::uint32_t, std::uint8_t>>> trail_;
};

}  // namespace

Cost sequenceExactly(const CostTables& tables, Candidate& best, Budget budget) {
  const std::int64_t width = tables.exams + 1;
  if (tables.exams > kMostBlocks || width * width * width * tables.slots > kMostBoundCells ||
      best.rank.broken > 0 || budget.isOver())
    return 0;
  // Links, day caps and costs beyond four slots are left out. They only add, so the bound holds.
  const BlockCosts costs(tables);
  const SequencingBound bound(costs, best.rank.cost, budget.take(0.5));
  Cost floor = bound.value();
  for (std::size_t beamWidth = kNarrowestBeam; beamWidth <= kWidestBeam && floor < best.rank.cost;
       beamWidth *= 4) {
    Beam beam(costs, bound, beamWidth, best.rank.cost);
    if (!beam.run(budget)) break;
    floor = std::max(floor, beam.floor());
    const Timetable order = beam.order();
    if (!order.empty() && tables.rank(order) < best.rank) best = {order, tables.rank(order)};
    if (!beam.wasNarrowed()) break;
  }
  return std::clamp<Cost>(floor, 0, std::max<Cost>(0, best.rank.cost));
}

}  // namespace finals
