#include "search/state/tie_energy.hpp"

#include "model/basics/sorted.hpp"

namespace finals {

TieEnergy::TieEnergy(const Landscape& landscape, PenaltyMode mode) : landscape_(&landscape) {
  for (const Landscape::Clash& price : landscape.tiePrices) penalties_.push_back(price.at(mode));
}

int TieEnergy::breachOf(const Landscape::Tie& tie, int own, int other) const {
  const Grid<std::uint8_t>& breach = landscape_->tables.linkTables[tie.zone / 2];
  return tie.zone % 2 == 0 ? breach[own][other] : breach[other][own];
}

int TieEnergy::breachOf(int link, const SlotArray& slots) const {
  const Link& rule = landscape_->tables.links[link];
  return landscape_->tables.linkTables[rule.table][slots[rule.first]][slots[rule.second]];
}

void TieEnergy::addTo(Grid<Energy>& table, ExamId exam, SlotId slot, int times) const {
  for (const Landscape::Tie& tie : landscape_->ties[exam]) {
    for (const int other : landscape_->zones[tie.zone][slot])
      table[tie.other][other] += times * penalties_[tie.link];
  }
}

std::int64_t TieEnergy::correction(const Proposal& proposal, SlotArray& slots) const {
  const std::vector<Relocation>& steps = proposal.relocations;
  std::int64_t change = 0;
  if (!proposal.fromRows) {
    const SlotArray before = slots;
    for (const auto& [exam, to] : steps) {
      for (const Landscape::Tie& tie : landscape_->ties[exam])
        change += std::int64_t{penalties_[tie.link]} *
                  (breachOf(tie, to, slots[tie.other]) - breachOf(tie, slots[exam], slots[tie.other]));
      slots[exam] = to;
    }
    slots = before;
    return change;
  }
  for (auto step = steps.begin(); step != steps.end(); ++step) {
    const int from = slots[step->exam];
    for (auto other = steps.begin(); other != step; ++other) {
      if (!landscape_->areNeighbors(step->exam, other->exam)) continue;
      const int otherFrom = slots[other->exam];
      for (const Landscape::Tie& tie :
           runOf(landscape_->ties[step->exam], other->exam, &Landscape::Tie::other)) {
        change += std::int64_t{penalties_[tie.link]} *
                  (breachOf(tie, step->to, other->to) - breachOf(tie, step->to, otherFrom) -
                   breachOf(tie, from, other->to) + breachOf(tie, from, otherFrom));
      }
    }
  }
  return change;
}

void TieEnergy::findBroken(const Word* suspects, const SlotArray& slots) {
  broken_.clear();
  const auto examine = [&](int exam) {
    for (const Landscape::Tie& tie : landscape_->ties[ExamId{exam}]) {
      if (breachOf(tie, slots[exam], slots[tie.other]) != 0 &&
          (tie.other > exam || !hasBit(suspects, tie.other)))
        broken_.push_back(tie.link);
    }
  };
  for (int word = 0; word < landscape_->examWords; ++word) forEachBit(suspects[word], word, examine);
}

std::int64_t TieEnergy::setPenalty(int link, std::int64_t penalty, const SlotArray& slots,
                                   Grid<Energy>& table) {
  const Link& rule = landscape_->tables.links[link];
  const auto change = static_cast<Energy>(penalty - penalties_[link]);
  penalties_[link] += change;
  for (const int slot : landscape_->zones[2 * rule.table][slots[rule.first]])
    table[rule.second][slot] += change;
  for (const int slot : landscape_->zones[2 * rule.table + 1][slots[rule.second]])
    table[rule.first][slot] += change;
  return std::int64_t{change} * breachOf(link, slots);
}

std::int64_t TieEnergy::reweight(const Reweighting& reweighting, const SlotArray& slots,
                                 Grid<Energy>& table) {
  const std::vector<Landscape::Clash>& prices = landscape_->tiePrices;
  if (reweighting.memory < 1) {
    std::erase_if(raised_, [&](int link) {
      if (breachOf(link, slots) != 0) return false;
      setPenalty(link, reweighting.lower(penalties_[link], prices[link].lowest), slots, table);
      return penalties_[link] == prices[link].lowest;
    });
  }
  std::int64_t change = 0;
  for (const int link : broken_) {
    if (penalties_[link] == prices[link].full) continue;
    if (penalties_[link] == prices[link].lowest) raised_.push_back(link);
    change += setPenalty(link, reweighting.raise(penalties_[link], prices[link].full), slots, table);
  }
  return change;
}

}  // namespace finals
