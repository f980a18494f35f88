#include "model/seat_sharing.hpp"

#include <algorithm>
#include <set>
#include <span>

#include "model/basics/sorted.hpp"

namespace finals {
namespace {

/// One room in one slot.
struct RoomUse {
  std::int64_t taken = 0;
  bool spaced = false;

  void add(const Housing& housing, const Seating& seating) {
    taken += seating.seats;
    spaced = spaced || housing.parties[seating.party].spaced;
  }
};

/// A flow of students into the rooms of one slot, raised along shortest augmenting paths.
class SeatFlow {
 public:
  explicit SeatFlow(const Housing& housing) : housing_(housing) {}

  /// A seating that stays as it is.
  void reserve(const Seating& seating) { uses_[seating.room].add(housing_, seating); }

  /// Each room that is named gets a student, so that the rooms stay as they were named.
  void add(PartyId party, const std::vector<RoomId>& rooms, int seatedBefore) {
    int& left = unseated_[party] = housing_.parties[party].size;
    newcomers_[party] = std::max(0, left - seatedBefore);
    for (const RoomId room : rooms) {
      if (left == 0) break;
      --left;
      reserve({party, room, 1});
      linksOf_[party].push_back(links_.size());
      uses_[room].links.push_back(links_.size());
      links_.push_back({party, room, 1});
    }
  }

  const std::vector<Seating>& fill(bool overfill) {
    for (const bool withNewcomers : {false, true}) {
      for (auto& [party, left] : unseated_) {
        int wanted = withNewcomers ? left : std::max(0, left - newcomers_[party]);
        left -= wanted;
        while (wanted > 0 && augment(party, wanted)) {
        }
        left += wanted;
      }
    }
    for (const auto& [party, links] : linksOf_) {
      const auto seats = [&](std::size_t link) { return housing_.rooms[links_[link].room].seats; };
      if (overfill && !links.empty()) links_[std::ranges::max(links, {}, seats)].seats += unseated_[party];
    }
    return links_;
  }

 private:
  struct Use : RoomUse {
    std::vector<std::size_t> links;
  };
  /// Students come into a room by the link `in`. They make way, by the link `out`, in an earlier step's room.
  struct Step {
    std::size_t in;
    std::size_t out;
    int earlier;
    int students;
  };

  bool augment(PartyId party, int& left) {
    std::vector<Step> steps;
    std::set<RoomId> seen;
    const auto reach = [&](PartyId mover, std::size_t out, int earlier, int students) {
      for (const std::size_t in : linksOf_[mover]) {
        if (students > 0 && seen.insert(links_[in].room).second)
          steps.push_back({in, out, earlier, students});
      }
    };
    reach(party, 0, -1, left);
    for (int at = 0; at < std::ssize(steps); ++at) {
      const int arriving = steps[at].students;
      const RoomId room = links_[steps[at].in].room;
      Use& use = uses_[room];
      const auto moved = static_cast<int>(
          std::clamp<std::int64_t>(housing_.rooms[room].capacity(use.spaced) - use.taken, 0, arriving));
      if (moved > 0) {
        use.taken += moved;
        left -= moved;
        for (int step = at; step >= 0; step = steps[step].earlier) {
          links_[steps[step].in].seats += moved;
          if (steps[step].earlier >= 0) links_[steps[step].out].seats -= moved;
        }
        return true;
      }
      for (const std::size_t out : use.links)
        reach(links_[out].party, out, at, std::min(arriving, links_[out].seats - 1));
    }
    return false;
  }

  const Housing& housing_;
  std::vector<Seating> links_;
  std::map<PartyId, std::vector<std::size_t>> linksOf_;
  std::map<PartyId, int> unseated_;
  std::map<PartyId, int> newcomers_;
  std::map<RoomId, Use> uses_;
};

}  // namespace

void shareOutSeats(const Problem& problem, const std::map<PartyId, std::vector<RoomId>>& named, bool overfill,
                   Timetable& timetable) {
  const Housing& housing = *problem.housing;
  std::map<PartyId, int> seated;
  for (const Seating& seating : timetable.seatings) seated[seating.party] += seating.seats;
  std::erase_if(timetable.seatings, [&](const Seating& seating) { return named.contains(seating.party); });
  std::map<SlotId, SeatFlow> flows;
  const auto flowOf = [&](PartyId party) -> SeatFlow& {
    return flows.try_emplace(timetable[housing.parties[party].exam], housing).first->second;
  };
  for (const Seating& seating : timetable.seatings) flowOf(seating.party).reserve(seating);
  for (const auto& [party, rooms] : named) flowOf(party).add(party, rooms, seated[party]);
  for (auto& [slot, flow] : flows) {
    const std::vector<Seating>& shared = flow.fill(overfill);
    timetable.seatings.insert(timetable.seatings.end(), shared.begin(), shared.end());
  }
  std::ranges::sort(timetable.seatings);
  evenOutSplits(housing, timetable, [&](PartyId party) { return named.contains(party); });
}

void evenOutSplits(const Housing& housing, Timetable& timetable,
                   const std::function<bool(PartyId)>& mayChange) {
  std::map<std::pair<SlotId, RoomId>, RoomUse> uses;
  const auto useOf = [&](const Seating& seating) -> RoomUse& {
    return uses[{timetable[housing.parties[seating.party].exam], seating.room}];
  };
  for (const Seating& seating : timetable.seatings) useOf(seating).add(housing, seating);
  // Each room keeps one student, and the others are shared out.
  const auto spaceFor = [&](const Seating& seating) {
    const RoomUse& use = useOf(seating);
    return housing.rooms[seating.room].capacity(use.spaced) - use.taken + seating.seats - 1;
  };
  for (const PartyId party : housing.partyIds()) {
    const std::span<Seating> own = runOf(std::span(timetable.seatings), party, &Seating::party);
    const auto isOverfull = [&](const Seating& seating) { return spaceFor(seating) < seating.seats - 1; };
    if (own.size() < 2 || !mayChange(party) || std::ranges::any_of(own, isOverfull)) continue;
    std::int64_t students = 0;
    std::int64_t space = 0;
    for (const Seating& seating : own) {
      students += seating.seats - 1;
      space += spaceFor(seating);
    }
    for (Seating& seating : own) {
      const std::int64_t here = spaceFor(seating);
      const std::int64_t share = space == 0 ? 0 : (students * here + space / 2) / space;
      useOf(seating).taken += share + 1 - seating.seats;
      seating.seats = static_cast<int>(share + 1);
      students -= share;
      space -= here;
    }
  }
}

}  // namespace finals
