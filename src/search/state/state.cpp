#include "search/state/state.hpp"

#include <algorithm>

namespace finals {

SearchState::SearchState(const Landscape& landscape, const Timetable& start, PenaltyMode mode,
                         const std::vector<SlotId>& openSlots)
    : landscape_(&landscape),
      mode_(mode),
      slots_(start.slots.begin(), start.slots.end()),
      table_(landscape.slotEnergy),
      members_(landscape.slots, landscape.examWords),
      open_(wordsFor(landscape.slots)),
      groups_(landscape, slots_),
      rules_(landscape, slots_, mode),
      ties_(landscape, mode),
      suspects_(landscape.examWords) {
  if (landscape.tables.rooms) rooms_.emplace(landscape, start);
  int opened = 0;
  const auto open = [&](SlotId slot) {
    opened += isOpen(slot) ? 0 : 1;
    setBit(open_.data(), slot);
  };
  std::for_each(start.slots.begin(), start.slots.end(), open);
  for (const SlotId slot : openSlots) {
    if (opened < landscape.tables.maxUsedSlots) open(slot);
  }

  penalties_.reserve(landscape.clashes.size());
  for (const auto& clash : landscape.clashes) penalties_.push_back(clash.at(mode));
  for (const Energy penalty : penalties_) lowestPenalty_ = std::min(lowestPenalty_, penalty);
  const std::vector<Energy> nowhere(landscape.stride);
  for (const ExamId exam : landscape.tables.examIds()) {
    const SlotId slot = slotOf(exam);
    // Only the exams before this one are in the table yet, so each pair is counted once.
    tableEnergy_ += table_[exam][slot];
    setBit(members_[slot], exam);
    setBit(suspects_.data(), exam);
    slotRules_ += landscape.tables.slotRules[exam][slot];
    landscape.kernels.shiftRows(table_[0], landscape.stride, landscape.neighbors[exam], nowhere.data(),
                                landscape.pairEnergy[slot]);
    ties_.addTo(table_, exam, slot, 1);
    int arc = landscape.neighbors.start(exam);
    for (const Neighbor& neighbor : landscape.neighbors[exam])
      table_[neighbor.exam][slot] += penalties_[arc++];
  }
}

Timetable SearchState::timetable() const {
  Timetable result(slots_.size());
  std::transform(slots_.begin(), slots_.end(), result.slots.begin(), [](int slot) { return SlotId{slot}; });
  if (rooms_) result.seatings = rooms_->plan().seatings();
  return result;
}

bool SearchState::complete(Proposal& proposal, std::int64_t threshold, bool keepsRooms) {
  const auto addRooms = [&] {
    proposal.delta +=
        rooms_->price(proposal, keepsRooms ? std::optional(threshold - proposal.delta) : std::nullopt);
    return proposal.delta <= threshold;
  };
  if (ties_.any()) proposal.delta += ties_.correction(proposal, slots_);
  if (proposal.reseating) return addRooms();
  std::int64_t roomRelief = 0;
  if (rooms_) {
    for (const Relocation& step : proposal.relocations) roomRelief += rooms_->relief(step.exam);
  }
  std::int64_t groupRelief = roomRelief;
  for (const Relocation& step : proposal.relocations)
    groupRelief += std::max<std::int64_t>(0, groups_.relief(step.exam));
  std::int64_t ruleRelief = 0;
  if (rules_.any()) {
    for (const Relocation& step : proposal.relocations) ruleRelief += rules_.relief(step.exam, slots_);
  }
  if (proposal.delta - groupRelief - ruleRelief > threshold) return false;

  // Each exam is priced with the earlier ones already moved, so the changes add up.
  origins_.clear();
  for (const Relocation& step : proposal.relocations) origins_.push_back(slotOf(step.exam));
  const auto walk = [&](auto price) {
    for (const auto& [exam, to] : proposal.relocations) {
      proposal.delta += price(exam, to);
      slots_[exam] = to;
    }
    for (std::size_t i = 0; i < origins_.size(); ++i) slots_[proposal.relocations[i].exam] = origins_[i];
  };
  if (rules_.any()) {
    walk([&](ExamId exam, SlotId to) {
      return rules_.linkDelta(exam, to, slots_) + rules_.moveLoad(exam, slotOf(exam), to);
    });
    for (const auto& [exam, to] : proposal.relocations) rules_.moveLoad(exam, to, slotOf(exam));
    if (proposal.delta - groupRelief > threshold) return false;
  }
  proposal.groupsMatter = false;
  walk([&](ExamId exam, SlotId to) { return groups_.delta(exam, to, slots_, proposal.groupsMatter); });
  return proposal.delta - roomRelief <= threshold && (!rooms_ || addRooms());
}

void SearchState::apply(const Proposal& proposal) {
  for (const auto& [exam, to] : proposal.relocations) move(exam, to, proposal.groupsMatter);
  if (rooms_) rooms_->apply(proposal);
}

void SearchState::move(ExamId exam, SlotId to, bool groupsMatter) {
  const Landscape& landscape = *landscape_;
  const SlotId from = slotOf(exam);
  if (groupsMatter) groups_.apply(exam, to, slots_);
  if (rules_.hasLimits()) rules_.moveLoad(exam, from, to);
  tableEnergy_ += table_[exam][to] - table_[exam][from];
  slots_[exam] = to;
  clearBit(members_[from], exam);
  setBit(members_[to], exam);
  setBit(suspects_.data(), exam);
  if (ties_.any()) {
    ties_.addTo(table_, exam, from, -1);
    ties_.addTo(table_, exam, to, 1);
  }
  const std::span<const Neighbor> neighbors = landscape.neighbors[exam];
  landscape.kernels.shiftRows(table_[0], landscape.stride, neighbors, landscape.pairEnergy[from],
                              landscape.pairEnergy[to]);
  const Energy* penalty = penalties_.data() + landscape.neighbors.start(exam);
  Energy* const left = table_[0] + from;
  Energy* const entered = table_[0] + to;
  const std::size_t stride = landscape.stride;
  for (const Neighbor& neighbor : neighbors) {
    const Energy price = *penalty++;
    left[neighbor.exam * stride] -= price;
    entered[neighbor.exam * stride] += price;
  }
}

void SearchState::permuteOpenSlots(const std::vector<SlotId>& destination) {
  std::vector<Word> open(open_.size());
  for (const SlotId slot : landscape_->tables.slotIds()) {
    if (isOpen(slot)) setBit(open.data(), destination[slot]);
  }
  open_ = std::move(open);
}

void SearchState::findClashes() {
  const Landscape& landscape = *landscape_;
  clashing_.clear();
  const auto examine = [&](int exam) {
    const Word* neighbors = landscape.adjacent[exam];
    const Word* together = members_[slots_[exam]];
    for (int word = 0; word < landscape.examWords; ++word) {
      forEachBit(neighbors[word] & together[word], word, [&](int other) {
        if (other > exam || !hasBit(suspects_.data(), other))
          clashing_.push_back({ExamId{exam}, ExamId{other}});
      });
    }
  };
  for (int word = 0; word < landscape.examWords; ++word) forEachBit(suspects_[word], word, examine);
  if (ties_.any()) ties_.findBroken(suspects_.data(), slots_);
  std::fill(suspects_.begin(), suspects_.end(), 0);
  for (const int link : ties_.broken()) setBit(suspects_.data(), landscape.tables.links[link].first);
  for (const ExamPair& clash : clashing_) setBit(suspects_.data(), clash.first);
}

Rank SearchState::rank() {
  const Landscape& landscape = *landscape_;
  const CostTables& tables = landscape.tables;
  Rank result = rules_.tally(slots_).rank;
  if (rooms_) result.add(rooms_->rank());
  std::int64_t energy = tableEnergy_ + groups_.total();
  result.broken += landscape.slotFaults.empty() ? slotRules_ : 0;
  for (int exam = 0; exam < landscape.exams && !landscape.slotFaults.empty(); ++exam) {
    Rank faults = tables.priceOf(ExamId{exam}, SlotId{slots_[exam]});
    faults.cost = 0;
    result.add(faults);
    energy -= landscape.slotFaults[exam][slots_[exam]];
  }
  findClashes();
  for (const auto [first, second] : clashing_) {
    const int arc = landscape.arc(first, second);
    energy -= penalties_[arc];
    result.add(tables.priceOf(tables.edges[landscape.clashes[arc].edge]));
  }
  for (const int link : ties_.broken()) {
    energy -= ties_.penalty(link);
    result.add(tables.priceOf(tables.links[link]));
  }
  result.cost += static_cast<Cost>(std::clamp(static_cast<double>(energy) * landscape.unit, -4e18, 4e18));
  return result;
}

void SearchState::setPenalty(ExamId first, ExamId second, Energy penalty) {
  const int arc = landscape_->arc(first, second);
  const Energy change = penalty - penalties_[arc];
  penalties_[arc] = penalties_[landscape_->arc(second, first)] = penalty;
  table_[first][slots_[second]] += change;
  table_[second][slots_[first]] += change;
  if (slots_[first] == slots_[second]) tableEnergy_ += change;
}

void SearchState::reweight(const Reweighting& reweighting) {
  if (mode_ != PenaltyMode::adaptive) return;
  rules_.reweight(reweighting, slots_);
  tableEnergy_ += ties_.reweight(reweighting, slots_, table_);
  if (reweighting.memory < 1) {
    std::erase_if(raised_, [&](const ExamPair& edge) {
      if (slots_[edge.first] == slots_[edge.second]) return false;
      const int arc = landscape_->arc(edge.first, edge.second);
      const Energy lowest = landscape_->clashes[arc].lowest;
      setPenalty(edge.first, edge.second, static_cast<Energy>(reweighting.lower(penalties_[arc], lowest)));
      return penalties_[arc] == lowest;
    });
  }
  for (const ExamPair& edge : clashing_) {
    const int arc = landscape_->arc(edge.first, edge.second);
    const Landscape::Clash& clash = landscape_->clashes[arc];
    if (penalties_[arc] == clash.full) continue;
    if (penalties_[arc] == clash.lowest) raised_.push_back(edge);
    setPenalty(edge.first, edge.second, static_cast<Energy>(reweighting.raise(penalties_[arc], clash.full)));
  }
}

}  // namespace finals
