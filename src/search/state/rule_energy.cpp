#include "search/state/rule_energy.hpp"

#include <cmath>
#include <utility>

namespace finals {
namespace {

/// Above any clash, since hard rules come before conflicts.
constexpr std::int64_t kHardLinkPrice = std::int64_t{1} << 34;
constexpr std::int64_t kSeatPrice = std::int64_t{1} << 31;

// Floating prices, in temperatures for each seat. They were chosen on a term whose seats are 96 % full.
constexpr double kFirstSeatPrice = 0.1;
constexpr double kLowestSeatPrice = 0.01;
constexpr double kOverflowShare = 0.75;
constexpr double kOverflowEnds = 0.95;
constexpr double kSeatPriceRate = 0.05;
constexpr double kLastSeatPriceRate = 0.3;

}  // namespace

RuleEnergy::RuleEnergy(const Landscape& landscape, const SlotArray& slots, PenaltyMode mode)
    : landscape_(&landscape),
      any_(!landscape.tables.links.empty() || !landscape.tables.seatCaps.empty()),
      mode_(mode),
      capsOf_(landscape.slots, {-1, -1}) {
  const CostTables& tables = landscape.tables;
  for (int link = 0; link < std::ssize(tables.links); ++link) linkPrices_.push_back(lowestPrice(link));
  for (const SeatCap& cap : tables.seatCaps) {
    for (int slot = cap.first; slot <= cap.last; ++slot) {
      capsOf_[slot][capsOf_[slot][0] < 0 ? 0 : 1] = static_cast<int>(room_.size());
    }
    room_.push_back(cap.seats);
    seatPrices_.push_back(mode != PenaltyMode::adaptive ? kSeatPrice : 1);
  }
  for (const ExamId exam : tables.examIds()) {
    for (const int cap : capsOf_[slots[exam]]) {
      if (cap >= 0) room_[cap] -= tables.sizes[exam];
    }
  }
}

bool RuleEnergy::isBroken(int link, const SlotArray& slots) const {
  const Link& rule = landscape_->tables.links[link];
  return landscape_->tables.linkTables[rule.table][slots[rule.first]][slots[rule.second]] != 0;
}

std::int64_t RuleEnergy::fullPrice(int link) const {
  const std::optional<Cost>& weight = landscape_->tables.links[link].weight;
  return weight ? landscape_->toEnergy(*weight) : kHardLinkPrice;
}

std::int64_t RuleEnergy::lowestPrice(int link) const {
  return mode_ != PenaltyMode::adaptive ? fullPrice(link) : std::min<std::int64_t>(fullPrice(link), 1);
}

std::int64_t RuleEnergy::relief(ExamId exam, const SlotArray& slots) const {
  std::int64_t most = 0;
  for (const int link : landscape_->links[exam]) most += isBroken(link, slots) ? linkPrices_[link] : 0;
  for (const int cap : capsOf_[slots[exam]]) {
    if (cap >= 0) most -= capDelta(cap, -landscape_->tables.sizes[exam]);
  }
  return most;
}

std::int64_t RuleEnergy::linkDelta(ExamId exam, SlotId to, const SlotArray& slots) const {
  std::int64_t change = 0;
  for (const int index : landscape_->links[exam]) {
    const Link& link = landscape_->tables.links[index];
    const Grid<std::uint8_t>& broken = landscape_->tables.linkTables[link.table];
    const int after = link.first == exam ? broken[to][slots[link.second]] : broken[slots[link.first]][to];
    change += (after - broken[slots[link.first]][slots[link.second]]) * linkPrices_[index];
  }
  return change;
}

std::int64_t RuleEnergy::capEnergy(int cap, std::int64_t room) const {
  return room >= 0 ? 0 : static_cast<std::int64_t>(static_cast<double>(-room) * seatPrices_[cap]);
}

std::int64_t RuleEnergy::capDelta(int cap, std::int64_t seats) const {
  return capEnergy(cap, room_[cap] - seats) - capEnergy(cap, room_[cap]);
}

std::int64_t RuleEnergy::seatDelta(int seats, SlotId from, SlotId to) const {
  std::int64_t change = 0;
  for (const int level : {0, 1}) {
    const int left = capsOf_[from][level];
    const int entered = capsOf_[to][level];
    if (left != entered) change += capDelta(left, -seats) + capDelta(entered, seats);
  }
  return change;
}

std::int64_t RuleEnergy::moveSeats(int seats, SlotId from, SlotId to) {
  const std::int64_t change = seatDelta(seats, from, to);
  for (const int level : {0, 1}) {
    if (capsOf_[from][level] < 0) continue;
    room_[capsOf_[from][level]] += seats;
    room_[capsOf_[to][level]] -= seats;
  }
  return change;
}

RuleEnergy::Tally RuleEnergy::tally(const SlotArray& slots) const {
  Tally result;
  for (int link = 0; link < std::ssize(linkPrices_); ++link) {
    if (!isBroken(link, slots)) continue;
    result.energy += linkPrices_[link];
    const bool hard = !landscape_->tables.links[link].weight;
    result.unpaid += (hard ? 0 : fullPrice(link)) - linkPrices_[link];
    result.broken += hard ? 1 : 0;
  }
  for (std::size_t cap = 0; cap < room_.size(); ++cap) {
    if (room_[cap] >= 0) continue;
    const std::int64_t energy = capEnergy(static_cast<int>(cap), room_[cap]);
    result.energy += energy;
    result.unpaid -= energy;
    result.excessSeats -= room_[cap];
    ++result.broken;
  }
  return result;
}

void RuleEnergy::reweight(const Reweighting& reweighting, const SlotArray& slots) {
  if (mode_ != PenaltyMode::adaptive) return;
  for (int link = 0; link < std::ssize(linkPrices_); ++link) {
    std::int64_t& price = linkPrices_[link];
    price = isBroken(link, slots) ? reweighting.raise(price, fullPrice(link))
                                  : reweighting.lower(price, lowestPrice(link));
  }
  for (std::size_t cap = 0; cap < room_.size() && !floating_; ++cap) {
    Reweighting perSeat = reweighting;
    perSeat.step /= static_cast<double>(std::max<std::int64_t>(1, -room_[cap]));
    const auto price = static_cast<std::int64_t>(seatPrices_[cap]);
    seatPrices_[cap] =
        static_cast<double>(room_[cap] < 0 ? perSeat.raise(price, kSeatPrice) : perSeat.lower(price, 1));
  }
}

void RuleEnergy::floatSeatPrices(double temperature, double progress) {
  if (!std::exchange(floating_, true))
    std::fill(seatPrices_.begin(), seatPrices_.end(), temperature * kFirstSeatPrice);
  const double tolerated = kOverflowShare * std::max(0.0, 1 - std::pow(progress / kOverflowEnds, 2));
  const double rate = tolerated > 0 ? kSeatPriceRate : kLastSeatPriceRate;
  for (std::size_t cap = 0; cap < room_.size(); ++cap) {
    const double price = seatPrices_[cap] * (1 + rate * ((room_[cap] < 0 ? 1 : 0) - tolerated));
    seatPrices_[cap] =
        std::clamp<double>(price, std::min<double>(temperature * kLowestSeatPrice, kSeatPrice), kSeatPrice);
  }
}

}  // namespace finals
