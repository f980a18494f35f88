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

  void add(const RoomProblem& roomProblem, const Seating& seating) {
    taken += seating.seats;
    spaced = spaced || roomProblem.seatingGroups[seating.seatingGroup].spaced;
  }
};

/// A flow of students into the rooms of one slot, raised along shortest augmenting paths.
class SeatFlow {
 public:
  explicit SeatFlow(const RoomProblem& roomProblem) : roomProblem_(roomProblem) {}

  /// A seating that stays as it is.
  void reserve(const Seating& seating) { uses_[seating.room].add(roomProblem_, seating); }

  /// Each room that is named gets a student, so that the rooms stay as they were named.
  void add(SeatingGroupId seatingGroup, const std::vector<RoomId>& rooms, int seatedBefore) {
    int& left = unseated_[seatingGroup] = roomProblem_.seatingGroups[seatingGroup].size;
    newcomers_[seatingGroup] = std::max(0, left - seatedBefore);
    for (const RoomId room : rooms) {
      if (left == 0) break;
      --left;
      reserve({seatingGroup, room, 1});
      linksOf_[seatingGroup].push_back(links_.size());
      uses_[room].links.push_back(links_.size());
      links_.push_back({seatingGroup, room, 1});
    }
  }

  const std::vector<Seating>& fill(bool overfill) {
    for (const bool withNewcomers : {false, true}) {
      for (auto& [seatingGroup, left] : unseated_) {
        int wanted = withNewcomers ? left : std::max(0, left - newcomers_[seatingGroup]);
        left -= wanted;
        while (wanted > 0 && augment(seatingGroup, wanted)) {
        }
        left += wanted;
      }
    }
    for (const auto& [seatingGroup, links] : linksOf_) {
      const auto seats = [&](std::size_t link) { return roomProblem_.rooms[links_[link].room].seats; };
      if (overfill && !links.empty())
        links_[std::ranges::max(links, {}, seats)].seats += unseated_[seatingGroup];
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

  bool augment(SeatingGroupId seatingGroup, int& left) {
    std::vector<Step> steps;
    std::set<RoomId> seen;
    const auto reach = [&](SeatingGroupId mover, std::size_t out, int earlier, int students) {
      for (const std::size_t in : linksOf_[mover]) {
        if (students > 0 && seen.insert(links_[in].room).second)
          steps.push_back({in, out, earlier, students});
      }
    };
    reach(seatingGroup, 0, -1, left);
    for (int at = 0; at < std::ssize(steps); ++at) {
      const int arriving = steps[at].students;
      const RoomId room = links_[steps[at].in].room;
      Use& use = uses_[room];
      const auto moved = static_cast<int>(
          std::clamp<std::int64_t>(roomProblem_.rooms[room].capacity(use.spaced) - use.taken, 0, arriving));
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
        reach(links_[out].seatingGroup, out, at, std::min(arriving, links_[out].seats - 1));
    }
    return false;
  }

  const RoomProblem& roomProblem_;
  std::vector<Seating> links_;
  std::map<SeatingGroupId, std::vector<std::size_t>> linksOf_;
  std::map<SeatingGroupId, int> unseated_;
  std::map<SeatingGroupId, int> newcomers_;
  std::map<RoomId, Use> uses_;
};

}  // namespace

void shareOutSeats(const Problem& problem, const std::map<SeatingGroupId, std::vector<RoomId>>& named,
                   bool overfill, Timetable& timetable) {
  const RoomProblem& roomProblem = *problem.roomProblem;
  std::map<SeatingGroupId, int> seated;
  for (const Seating& seating : timetable.seatings) seated[seating.seatingGroup] += seating.seats;
  std::erase_if(timetable.seatings,
                [&](const Seating& seating) { return named.contains(seating.seatingGroup); });
  std::map<SlotId, SeatFlow> flows;
  const auto flowOf = [&](SeatingGroupId seatingGroup) -> SeatFlow& {
    return flows.try_emplace(timetable[roomProblem.seatingGroups[seatingGroup].exam], roomProblem)
        .first->second;
  };
  for (const Seating& seating : timetable.seatings) flowOf(seating.seatingGroup).reserve(seating);
  for (const auto& [seatingGroup, rooms] : named)
    flowOf(seatingGroup).add(seatingGroup, rooms, seated[seatingGroup]);
  for (auto& [slot, flow] : flows) {
    const std::vector<Seating>& shared = flow.fill(overfill);
    timetable.seatings.insert(timetable.seatings.end(), shared.begin(), shared.end());
  }
  std::ranges::sort(timetable.seatings);
  evenOutSplits(roomProblem, timetable,
                [&](SeatingGroupId seatingGroup) { return named.contains(seatingGroup); });
}

void evenOutSplits(const RoomProblem& roomProblem, Timetable& timetable,
                   const std::function<bool(SeatingGroupId)>& mayChange) {
  std::map<std::pair<SlotId, RoomId>, RoomUse> uses;
  const auto useOf = [&](const Seating& seating) -> RoomUse& {
    return uses[{timetable[roomProblem.seatingGroups[seating.seatingGroup].exam], seating.room}];
  };
  for (const Seating& seating : timetable.seatings) useOf(seating).add(roomProblem, seating);
  // Each room keeps one student, and the others are shared out.
  const auto spaceFor = [&](const Seating& seating) {
    const RoomUse& use = useOf(seating);
    return roomProblem.rooms[seating.room].capacity(use.spaced) - use.taken + seating.seats - 1;
  };
  for (const SeatingGroupId seatingGroup : roomProblem.seatingGroupIds()) {
    const std::span<Seating> own = runOf(std::span(timetable.seatings), seatingGroup, &Seating::seatingGroup);
    const auto isOverfull = [&](const Seating& seating) { return spaceFor(seating) < seating.seats - 1; };
    if (own.size() < 2 || !mayChange(seatingGroup) || std::ranges::any_of(own, isOverfull)) continue;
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
