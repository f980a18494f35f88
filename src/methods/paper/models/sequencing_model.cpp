#include "methods/paper/models/sequencing_model.hpp"

#include <map>
#include <memory>

#include "methods/paper/block_costs.hpp"

namespace finals {
namespace {

using Three = std::array<int, 3>;

/// The paper's x_ijls puts the blocks i, j and l into slot s and the two after it, around a cycle.
/// y_ijl says that they follow each other, and z_ijlm that four do. Virtual blocks fill the empty slots.
class SequencingBuilder {
 public:
  SequencingBuilder(const CostTables& tables, const Labels& labels, StageModel& result)
      : costs_(tables),
        slots_(tables.slots),
        labels_(labels),
        result_(result),
        model_(result.model),
        runs_(std::make_shared<Grid<int>>(slots_ * slots_ * slots_, slots_)) {
    for (int block = costs_.empty; block < slots_ && !labels.empty(); ++block)
      labels_.push_back(fmt::format("empty{}", block - costs_.empty + 1));
    labels_.resize(slots_);
  }

  void build() {
    forEveryThree([&](const Three& three) { addRuns(three); });
    addPlaces();
    addContinuity();
    addFours();
    result_.encodeRest = [runs = runs_, slots = slots_](const Timetable& solution,
                                                        std::vector<double>& values) {
      std::vector<int> order(slots, -1);
      int block = 0;
      for (; block < std::ssize(solution); ++block) order[solution[block]] = block;
      for (int& taker : order) taker = taker < 0 && block < slots ? block++ : std::max(taker, 0);
      for (int slot = 0; slot < slots; ++slot) {
        const int run = (*runs)[(order[slot] * slots + order[(slot + 1) % slots]) * slots +
                                order[(slot + 2) % slots]][slot];
        if (run > 0) values[run] = 1;
      }
    };
  }

 private:
  int real(int block) const { return std::min(block, costs_.empty); }
  /// 0 where there is none: the first variable is a place, never a run.
  int& run(const Three& three, int slot) {
    return (*runs_)[(three[0] * slots_ + three[1]) * slots_ + three[2]][slot];
  }
  std::string nameOf(const Three& three) const {
    return fmt::format("{}_{}_{}", labels_[three[0]], labels_[three[1]], labels_[three[2]]);
  }

  template <typename Visit>
  void forEveryThree(Visit visit) const {
    for (int index = 0; index < slots_ * slots_ * slots_; ++index) {
      const Three three{index / slots_ / slots_, index / slots_ % slots_, index % slots_};
      if (three[0] != three[1] && three[0] != three[2] && three[1] != three[2]) visit(three);
    }
  }

  void addRuns(const Three& three) {
    const auto [i, j, l] = Three{real(three[0]), real(three[1]), real(three[2])};
    const std::string name = nameOf(three);
    for (int slot = 0; slot < slots_; ++slot) {
      if (!costs_.allows(i, slot) || !costs_.allows(j, (slot + 1) % slots_) ||
          !costs_.allows(l, (slot + 2) % slots_))
        continue;
      // Nothing is paid across the end of the cycle.
      Cost cost = slot + 1 < slots_ ? costs_.prices[slot + 1].pair[0] * costs_.pairsOf(i)[j] : 0;
      if (slot + 2 < slots_)
        cost += costs_.prices[slot + 2].pair[1] * costs_.pairsOf(i)[l] +
                costs_.prices[slot + 2].triplet[0] * costs_.tripletsOf(i, j)[l];
      run(three, slot) = model_.addVariable(toPoints(cost), "run_{}_slot{}", name, slot + 1);
    }
  }

  /// With continuity, a block that is first in one run is second in one and third in one.
  void addPlaces() {
    std::vector<std::vector<mip::Coefficient>> bySlot(slots_);
    std::vector<std::vector<mip::Coefficient>> byBlock(slots_);
    std::vector<std::vector<mip::Coefficient>> byBoth(costs_.empty * slots_);
    forEveryThree([&](const Three& three) {
      for (int slot = 0; slot < slots_; ++slot) {
        if (run(three, slot) == 0) continue;
        bySlot[slot].push_back({run(three, slot)});
        (three[0] < costs_.empty ? byBoth[three[0] * slots_ + slot] : byBlock[three[0]])
            .push_back({run(three, slot)});
      }
    });
    for (int slot = 0; slot < slots_; ++slot) model_.addRow(1, bySlot[slot], 1, "fill_slot{}", slot + 1);
    for (int block = costs_.empty; block < slots_; ++block)
      model_.addRow(1, byBlock[block], 1, "place_{}", labels_[block]);
    for (int block = 0; block < costs_.empty; ++block) {
      for (int slot = 0; slot < slots_; ++slot) {
        if (result_.places[block][slot] < 0) continue;
        std::vector<mip::Coefficient>& row = byBoth[block * slots_ + slot];
        row.push_back({result_.places[block][slot], -1});
        model_.addRow(0, row, 0, "starts_{}_slot{}", labels_[block], slot + 1);
      }
    }
  }

  void addContinuity() {
    for (int index = 0; index < slots_ * slots_ * slots_; ++index) {
      const auto [j, l, slot] = Three{index / slots_ / slots_, index / slots_ % slots_, index % slots_};
      std::vector<mip::Coefficient> row;
      for (int m = 0; m < slots_; ++m) {
        if (const int next = run({j, l, m}, (slot + 1) % slots_)) row.push_back({next, -1});
      }
      for (int i = 0; i < slots_; ++i) {
        if (const int before = run({i, j, l}, slot)) row.push_back({before});
      }
      if (!row.empty()) model_.addRow(0, row, 0, "continue_{}_{}_slot{}", labels_[j], labels_[l], slot + 1);
    }
  }

  /// Says whether the three follow each other from one of the slots.
  int follow(const Three& three, const std::vector<int>& slots, int kind) {
    const auto [entry, isNew] = follows_.try_emplace({three, kind}, -1);
    if (!isNew) return entry->second;
    std::vector<mip::Coefficient> row;
    for (const int slot : slots) {
      if (run(three, slot) > 0) row.push_back({run(three, slot)});
    }
    if (row.empty()) return -1;
    entry->second = model_.addVariable(0, "follow{}_{}", kind, nameOf(three));
    row.push_back({entry->second, -1});
    model_.addRow(0, row, 0, "define_follow{}_{}", kind, nameOf(three));
    return entry->second;
  }

  /// Slots from which four blocks cost the same share their variables. In the paper all do.
  void addFours() {
    std::map<std::array<Cost, 3>, std::vector<int>> kinds;
    std::vector<int> everySlot;
    for (int slot = 0; slot < slots_; ++slot) {
      everySlot.push_back(slot);
      if (slot >= 3)
        kinds[{costs_.prices[slot].pair[2], costs_.prices[slot].triplet[1], costs_.prices[slot].triplet[2]}]
            .push_back(slot - 3);
    }
    int kind = 0;
    for (const auto& entry : kinds) {
      ++kind;
      forEveryThree([&, &price = entry.first, &slots = entry.second](const Three& three) {
        const auto [i, j, l] = Three{real(three[0]), real(three[1]), real(three[2])};
        for (int m = 0; m < costs_.empty; ++m) {
          const Cost cost = price[0] * costs_.pairsOf(i)[m] + price[1] * costs_.tripletsOf(i, l)[m] +
                            price[2] * costs_.tripletsOf(i, j)[m];
          if (cost == 0 || m == i || m == j || m == l) continue;
          const int head = follow(three, slots, kind);
          addFour(head, follow({three[1], three[2], m}, everySlot, 0), cost,
                  fmt::format("four{}_{}_{}", kind, nameOf(three), labels_[m]));
        }
      });
    }
  }

  void addFour(int head, int tail, Cost cost, const std::string& name) {
    if (head < 0 || tail < 0) return;
    const int both = model_.addVariable(toPoints(cost), "{}", name);
    model_.addRow(-mip::kInfinity, {{head}, {tail}, {both, -1}}, 1, "define_{}", name);
    if (cost > 0) return;
    // A group that costs less than the pairs it hides is a gain, which must not be had for nothing.
    model_.addRow(-mip::kInfinity, {{head, -1}, {both}}, 0, "head_{}", name);
    model_.addRow(-mip::kInfinity, {{tail, -1}, {both}}, 0, "tail_{}", name);
  }

  BlockCosts costs_;
  int slots_;
  Labels labels_;
  StageModel& result_;
  mip::Model& model_;
  std::shared_ptr<Grid<int>> runs_;
  std::map<std::pair<Three, int>, int> follows_;
};

/// What the runs do not cover: rules, and pairs that are further apart.
CostTables beyondRuns(CostTables tables) {
  for (const SlotId first : tables.slotIds()) {
    for (const SlotId second : tables.slotIds()) {
      if (std::abs(first - second) <= 3) tables.pairCost[first][second] = 0;
    }
  }
  for (Edge& edge : tables.edges) edge = {edge.first, edge.second, edge.students};
  return tables;
}

}  // namespace

StageModel sequencingModel(const CostTables& tables, const Labels& labels) {
  // A cycle of runs needs three slots, and fewer have no triplets.
  if (tables.slots < 3) return assignmentModel(tables, labels);
  StageModel result = assignmentModel(beyondRuns(tables), labels);
  SequencingBuilder(tables, labels, result).build();
  return result;
}

std::int64_t sequencingModelSize(const CostTables& tables) {
  const std::int64_t square = std::int64_t{tables.slots} * tables.slots;
  return assignmentModelSize(tables) + 12 * square * square;
}

}  // namespace finals
