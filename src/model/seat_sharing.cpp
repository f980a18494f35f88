#include "model/seat_sharing.hpp"

#include <algorithm>
#include <set>

namespace finals {
namespace {

/// A flow of students into the rooms of one slot, raised along shortest augmenting paths.
class SeatFlow {
 public:
  explicit SeatFlow(const Housing& housing) : housing_(housing) {}

  /// A seating that stays as it is.
  void reserve(const Seating& seating) {
    Use& use = uses_[seating.room];
    use.taken += seating.seats;
    use.spaced = use.spaced || housing_.parties[seating.party].spaced;
  }

  /// Each room that is named gets a student, so that the rooms stay as they were named.
  void add(PartyId party, const std::vector<RoomId>& rooms) {
    int& left = unseated_[party] = housing_.parties[party].size;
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
    for (auto& [party, left] : unseated_) {
      while (left > 0 && augment(party, left)) {
      }
    }
    for (const auto& [party, links] : linksOf_) {
      const auto seats = [&](std::size_t link) { return housing_.rooms[links_[link].room].seats; };
      if (overfill && !links.empty()) links_[std::ranges::max(links, {}, seats)].seats += unseated_[party];
    }
    return links_;
  }

 private:
  struct Use {
    std::int64_t taken = 0;
    bool spaced = false;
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
  std::map<RoomId, Use> uses_;
};

}  // namespace

void shareOutSeats(const Problem& problem, const std::map<PartyId, std::vector<RoomId>>& named, bool overfill,
                   Timetable& timetable) {
  const Housing& housing = *problem.housing;
  std::erase_if(timetable.seatings, [&](const Seating& seating) { return named.contains(seating.party); });
  std::map<SlotId, SeatFlow> flows;
  const auto flowOf = [&](PartyId party) -> SeatFlow& {
    return flows.try_emplace(timetable[housing.parties[party].exam], housing).first->second;
  };
  for (const Seating& seating : timetable.seatings) flowOf(seating.party).reserve(seating);
  for (const auto& [party, rooms] : named) flowOf(party).add(party, rooms);
  for (auto& [slot, flow] : flows) {
    const std::vector<Seating>& shared = flow.fill(overfill);
    timetable.seatings.insert(timetable.seatings.end(), shared.begin(), shared.end());
  }
  std::ranges::sort(timetable.seatings);
}

}  // namespace finals
