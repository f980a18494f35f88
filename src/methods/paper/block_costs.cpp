#include "methods/paper/block_costs.hpp"

namespace finals {

BlockCosts::BlockCosts(const CostTables& tables)
    : empty(tables.exams),
      width(empty + 1),
      slots(tables.slots),
      prices(slots),
      own(slots, width),
      pairs_(width, width),
      triplets_(width * width, width),
      allowed_(slots, width) {
  for (const Edge& edge : tables.edges)
    pairs_[edge.first][edge.second] = pairs_[edge.second][edge.first] = edge.students;
  for (const auto& [first, second, third, students] : tables.triplets) {
    std::array order{first, second, third};
    do {
      triplets_[order[0] * width + order[1]][order[2]] = students;
    } while (std::next_permutation(order.begin(), order.end()));
  }
  for (const ExamId block : tables.examIds()) {
    for (const SlotId slot : tables.allowedSlots(block)) {
      allowed_[slot][block] = 1;
      own[slot][block] = tables.slotCost[block][slot];
    }
  }
  for (const SlotId slot : tables.slotIds()) {
    allowed_[slot][empty] = slots > empty ? 1 : 0;
    const auto triplet = [&](int near, int far) {
      return slot < far || tables.triplets.empty()
                 ? 0
                 : tables.costOf(SlotId{slot - far}, SlotId{slot - near}, slot);
    };
    for (int back = 1; back <= std::min<int>(3, slot); ++back)
      prices[slot].pair[back - 1] = tables.pairCost[slot][slot - back];
    prices[slot].triplet = {triplet(1, 2), triplet(1, 3), triplet(2, 3)};
  }
}

bool hasWideTriplets(const CostTables& tables) {
  for (int first = 0; first < tables.slots && !tables.triplets.empty(); ++first) {
    for (int last = first + 4; last < tables.slots; ++last) {
      if (tables.costOf(SlotId{first}, SlotId{last - 1}, SlotId{last}) != 0) return true;
    }
  }
  return false;
}

}  // namespace finals
