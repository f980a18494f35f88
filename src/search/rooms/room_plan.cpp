#include "search/rooms/room_plan.hpp"

#include <algorithm>

namespace finals {

RoomPlan::RoomPlan(const RoomTables& tables)
    : tables_(&tables),
      cells_(tables.calendar.size(), static_cast<int>(tables.housing->rooms.size())),
      parties_(tables.parties.size()),
      pieces_(tables.pieces),
      next_(tables.pieces),
      unseated_(tables.calendar.size()) {}

std::vector<Seating> RoomPlan::seatings() const {
  std::vector<Seating> all;
  all.reserve(parties_.size());
  for (const PartyId party : tables_->housing->partyIds()) {
    const std::span<const Seating> own = seatingsOf(party);
    all.insert(all.end(), own.begin(), own.end());
    if (own.size() > 1) std::sort(all.end() - std::ssize(own), all.end());
  }
  return all;
}

bool RoomPlan::mayShare(PartyId party, PartyId other, SlotId slot) const {
  const Sharing sharing = tables_->policy().share;
  const Party& one = tables_->party(party);
  const Party& two = tables_->party(other);
  if (sharing == Sharing::never || one.alone || two.alone ||
      (one.exam == two.exam && (one.isClass() || two.isClass())))
    return false;
  return sharing == Sharing::any || tables_->minutesOf(party, slot) == tables_->minutesOf(other, slot);
}

bool RoomPlan::holdsLength(SlotId slot, RoomId room, int minutes) const {
  for (int piece = cells_[slot][room].first; piece >= 0; piece = next_[piece]) {
    if (tables_->minutesOf(pieces_[piece].party, slot) == minutes) return true;
  }
  return false;
}

Cost RoomPlan::cellCost(const Cell& cell, RoomId room) const {
  if (cell.first < 0) return 0;
  const RoomPolicy& prices = tables_->policy();
  return (cell.lengths - 1) * prices.mixedLengths +
         (tables_->room(room).capacity(cell.spaced > 0) - cell.seated) * prices.emptySeat;
}

RoomPlan::Vacancy RoomPlan::vacancy(PartyId party, SlotId slot, RoomId room) const {
  const Cell& cell = cells_[slot][room];
  const Room& hall = tables_->room(room);
  const RoomPolicy& prices = tables_->policy();
  const int capacity = hall.capacity(cell.spaced > 0 || tables_->party(party).spaced);
  if (capacity <= cell.seated || hall.away[slot]) return {};
  if (cell.first < 0) {
    for (const SlotId other : tables_->overlapping[slot]) {
      if (cells_[other][room].first >= 0) return {};
    }
    return {capacity, capacity * prices.emptySeat};
  }
  for (int piece = cell.first; piece >= 0; piece = next_[piece]) {
    if (!mayShare(party, pieces_[piece].party, slot)) return {};
  }
  const bool mixes =
      prices.share == Sharing::any && !holdsLength(slot, room, tables_->minutesOf(party, slot));
  return {capacity - cell.seated,
          (mixes ? prices.mixedLengths : 0) + (capacity - hall.capacity(cell.spaced > 0)) * prices.emptySeat};
}

Cost RoomPlan::travelCost(PartyId party) const {
  const Calendar& calendar = tables_->calendar;
  const SlotId slot = slotOf(party);
  std::int64_t students = 0;
  for (const RoomTables::Traveller& other : tables_->parties[party].travellers) {
    const SlotId theirs = slotOf(other.party);
    if (theirs == kNoSlot || calendar[theirs].day != calendar[slot].day ||
        calendar.distance(slot, theirs) != 1)
      continue;
    int farthest = 0;
    for (const Seating& one : seatingsOf(party)) {
      for (const Seating& two : seatingsOf(other.party))
        farthest = std::max(farthest, tables_->metres[one.room][two.room]);
    }
    students += farthest > tables_->policy().travelMetres ? other.students : 0;
  }
  return students * tables_->policy().travel;
}

Cost RoomPlan::excessOf(PartyId party) const {
  const PartyState& state = parties_[party];
  Cost excess = std::max<Cost>(0, state.ownCost - tables_->parties[party].leastCost) + travelCost(party);
  for (const Seating& seating : seatingsOf(party))
    excess += cellCost(cells_[state.slot][seating.room], seating.room);
  return excess;
}

void RoomPlan::put(PartyId party, SlotId slot, std::span<const Seating> seatings) {
  const Party& who = tables_->party(party);
  const int minutes = tables_->minutesOf(party, slot);
  PartyState& state = parties_[party];
  state = {slot, seatings.size(), who.size, tables_->ownCost(party, slot, seatings), state.touched};
  int piece = tables_->parties[party].firstPiece;
  for (const Seating& seating : seatings) {
    Cell& cell = cells_[slot][seating.room];
    cost_ -= cellCost(cell, seating.room);
    if (!holdsLength(slot, seating.room, minutes)) ++cell.lengths;
    if (who.spaced) ++cell.spaced;
    cell.seated += seating.seats;
    pieces_[piece] = seating;
    next_[piece] = std::exchange(cell.first, piece);
    ++piece;
    cost_ += cellCost(cell, seating.room);
    state.missing -= seating.seats;
  }
  cost_ += state.ownCost + travelCost(party);
  unseated_[slot] += state.missing;
  if (state.missing > 0) wanting_.push_back(party);
}

void RoomPlan::lift(PartyId party) {
  PartyState& state = parties_[party];
  const SlotId slot = state.slot;
  if (slot == kNoSlot) return;
  const std::span<const Seating> own = seatingsOf(party);
  if (onTrial_ && !std::exchange(state.touched, true)) {
    touched_.push_back({party, slot, before_.size(), own.size()});
    before_.insert(before_.end(), own.begin(), own.end());
  }
  cost_ -= state.ownCost + travelCost(party);
  for (const Seating& seating : own) {
    Cell& cell = cells_[slot][seating.room];
    cost_ -= cellCost(cell, seating.room);
    int* link = &cell.first;
    while (&pieces_[*link] != &seating) link = &next_[*link];
    *link = next_[*link];
    cell.seated -= seating.seats;
    if (tables_->party(party).spaced) --cell.spaced;
    if (!holdsLength(slot, seating.room, tables_->minutesOf(party, slot))) --cell.lengths;
    cost_ += cellCost(cell, seating.room);
  }
  unseated_[slot] -= state.missing;
  if (state.missing > 0) std::erase(wanting_, party);
  state = {.touched = state.touched};
}

void RoomPlan::undoTrial() {
  onTrial_ = false;
  for (const Touched& one : touched_) lift(one.party);
  for (const Touched& one : touched_) {
    put(one.party, one.slot, std::span(before_).subspan(one.firstSeating, one.rooms));
    parties_[one.party].touched = false;
  }
  touched_.clear();
  before_.clear();
}

}  // namespace finals
