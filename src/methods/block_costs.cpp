#include "methods/block_costs.hpp"

namespace finals {

BlockCosts::BlockCosts(const Placement& placement)
    : empty(placement.exams),
      width(empty + 1),
      slots(placement.slots),
      prices(slots),
      own(slots, width),
      pairs_(width, width),
      triplets_(width * width, width),
      allowed_(slots, width) {
  for (const Edge& edge : placement.edges)
    pairs_[edge.first][edge.second] = pairs_[edge.second][edge.first] = edge.students;
  for (const auto& [first, second, third, students] : placement.triplets) {
    std::array order{first, second, third};
    do {
      triplets_[order[0] * width + order[1]][order[2]] = students;
    } while (std::next_permutation(order.begin(), order.end()));
  }
  for (const ExamId block : placement.examIds()) {
    for (const SlotId slot : placement.allowedSlots(block)) {
      allowed_[slot][block] = 1;
      own[slot][block] = placement.slotCost[block][slot];
    }
  }
  for (const SlotId slot : placement.slotIds()) {
    allowed_[slot][empty] = slots > empty ? 1 : 0;
    const auto triplet = [&](int near, int far) {
      return slot < far || placement.triplets.empty()
                 ? 0
                 : placement.costOf(SlotId{slot - far}, SlotId{slot - near}, slot);
    };
    for (int back = 1; back <= std::min<int>(3, slot); ++back)
      prices[slot].pair[back - 1] = placement.pairCost[slot][slot - back];
    prices[slot].triplet = {triplet(1, 2), triplet(1, 3), triplet(2, 3)};
  }
}

bool hasWideTriplets(const Placement& placement) {
  for (int first = 0; first < placement.slots && !placement.triplets.empty(); ++first) {
    for (int last = first + 4; last < placement.slots; ++last) {
      if (placement.costOf(SlotId{first}, SlotId{last - 1}, SlotId{last}) != 0) return true;
    }
  }
  return false;
}

}  // namespace finals
