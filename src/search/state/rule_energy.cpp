#include "search/state/rule_energy.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace finals {
namespace {

/// Above any clash, since hard rules come before conflicts.
constexpr std::int64_t kHardLinkPrice = std::int64_t{1} << 34;

}  // namespace

RuleEnergy::RuleEnergy(const Landscape& landscape, const SlotArray& slots, PenaltyMode mode)
    : landscape_(&landscape), mode_(mode) {
  const CostTables& tables = landscape.tables;
  for (int link = 0; link < std::ssize(tables.links); ++link) {
    if (tables.links[link].ofStudents) continue;
    links_.push_back(link);
    linkPrices_.resize(link + 1);
    linkPrices_[link] = lowestPrice(link);
  }
  any_ = !links_.empty() || !tables.limits.empty();
  for (const LoadLimit& limit : tables.limits) {
    const int* sizes = tables.sizesBy(limit.measure).data();
    const auto slotsIn = [&](Layer& layer) {
      return std::span(layer.limitOn).subspan(limit.first, limit.last - limit.first + 1);
    };
    if (layers_.empty() || layers_.back().sizes != sizes || std::ranges::max(slotsIn(layers_.back())) >= 0)
      layers_.push_back({sizes, std::vector(tables.slots, -1)});
    std::ranges::fill(slotsIn(layers_.back()), static_cast<int>(spare_.size()));
    spare_.push_back(limit.capacity);
    loadPrices_.push_back(mode != PenaltyMode::adaptive ? static_cast<double>(landscape_->loadPrice) : 1);
  }
  for (const auto& [sizes, limitOn] : layers_) {
    for (const ExamId exam : tables.examIds()) {
      if (limitOn[slots[exam]] >= 0) spare_[limitOn[slots[exam]]] -= sizes[exam];
    }
  }
}

int RuleEnergy::breachOf(int link, const SlotArray& slots) const {
  const Link& rule = landscape_->tables.links[link];
  return landscape_->tables.linkTables[rule.table][slots[rule.first]][slots[rule.second]];
}

std::int64_t RuleEnergy::fullPrice(int link) const {
  const Link& rule = landscape_->tables.links[link];
  return rule.rules == 0              ? landscape_->wishEnergy(rule.cost)
         : landscape_->tables.relaxed ? landscape_->rulePrice
                                      : kHardLinkPrice;
}

std::int64_t RuleEnergy::lowestPrice(int link) const {
  return mode_ != PenaltyMode::adaptive ? fullPrice(link) : std::min<std::int64_t>(fullPrice(link), 1);
}

std::int64_t RuleEnergy::relief(ExamId exam, const SlotArray& slots) const {
  std::int64_t most = 0;
  for (const int link : landscape_->links[exam]) most += breachOf(link, slots) * linkPrices_[link];
  for (const auto& [sizes, limitOn] : layers_) most -= limitDelta(limitOn[slots[exam]], -sizes[exam]);
  return most;
}

std::int64_t RuleEnergy::linkDelta(ExamId exam, SlotId to, const SlotArray& slots) const {
  std::int64_t change = 0;
  for (const int index : landscape_->links[exam]) {
    const Link& link = landscape_->tables.links[index];
    const Grid<std::uint8_t>& breach = landscape_->tables.linkTables[link.table];
    const int after = link.first == exam ? breach[to][slots[link.second]] : breach[slots[link.first]][to];
    change += (after - breach[slots[link.first]][slots[link.second]]) * linkPrices_[index];
  }
  return change;
}

std::int64_t RuleEnergy::limitEnergy(int limit, std::int64_t spare) const {
  if (spare >= 0) return 0;
  const CostTables& tables = landscape_->tables;
  return static_cast<std::int64_t>(static_cast<double>(-spare) * loadPrices_[limit]) +
         (tables.relaxed ? landscape_->toEnergy(tables.limits[limit].crowdingCost(-spare)) : 0);
}

std::int64_t RuleEnergy::limitDelta(int limit, std::int64_t size) const {
  return limit < 0 ? 0 : limitEnergy(limit, spare_[limit] - size) - limitEnergy(limit, spare_[limit]);
}

std::int64_t RuleEnergy::loadDelta(ExamId exam, SlotId from, SlotId to) const {
  std::int64_t change = 0;
  for (const auto& [sizes, limitOn] : layers_) {
    if (sizes[exam] != 0 && limitOn[from] != limitOn[to])
      change += limitDelta(limitOn[from], -sizes[exam]) + limitDelta(limitOn[to], sizes[exam]);
  }
  return change;
}

std::int64_t RuleEnergy::moveLoad(ExamId exam, SlotId from, SlotId to) {
  const std::int64_t change = loadDelta(exam, from, to);
  for (const auto& [sizes, limitOn] : layers_) {
    if (limitOn[from] >= 0) spare_[limitOn[from]] += sizes[exam];
    if (limitOn[to] >= 0) spare_[limitOn[to]] -= sizes[exam];
  }
  return change;
}

RuleEnergy::Tally RuleEnergy::tally(const SlotArray& slots) const {
  const CostTables& tables = landscape_->tables;
  Tally result;
  for (const int link : links_) {
    const int breach = breachOf(link, slots);
    if (breach == 0) continue;
    result.energy += breach * linkPrices_[link];
    result.rank.add(tables.priceOf(tables.links[link]), breach);
  }
  for (int limit = 0; limit < std::ssize(spare_); ++limit) {
    if (spare_[limit] >= 0) continue;
    result.energy += limitEnergy(limit, spare_[limit]);
    result.rank.add({.broken = -spare_[limit], .cost = tables.limits[limit].crowdingCost(-spare_[limit])});
  }
  return result;
}

void RuleEnergy::reweight(const Reweighting& reweighting, const SlotArray& slots) {
  for (const int link : links_) {
    std::int64_t& price = linkPrices_[link];
    price = breachOf(link, slots) > 0 ? reweighting.raise(price, fullPrice(link))
                                      : reweighting.lower(price, lowestPrice(link));
  }
  for (std::size_t limit = 0; limit < spare_.size() && !floating_; ++limit) {
    Reweighting perUnit = reweighting;
    perUnit.step /= static_cast<double>(std::max<std::int64_t>(1, -spare_[limit]));
    const auto price = static_cast<std::int64_t>(loadPrices_[limit]);
    loadPrices_[limit] = static_cast<double>(spare_[limit] < 0 ? perUnit.raise(price, landscape_->loadPrice)
                                                               : perUnit.lower(price, 1));
  }
}

void RuleEnergy::floatLoadPrices(double temperature, double progress) {
  const FloatingPrice floating(temperature, progress, static_cast<double>(landscape_->loadPrice),
                               landscape_->tables.overflowShare);
  if (!std::exchange(floating_, true)) std::ranges::fill(loadPrices_, floating.first());
  for (std::size_t limit = 0; limit < spare_.size(); ++limit)
    loadPrices_[limit] = floating.next(loadPrices_[limit], spare_[limit] < 0);
}

}  // namespace finals
