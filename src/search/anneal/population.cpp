#include "search/anneal/population.hpp"

#include "model/basics/parallel.hpp"

namespace finals {
namespace {

/// In each stretch. From 0.07 to 0.4 do alike.
constexpr double kReplacedShare = 0.15;

}  // namespace

void Population::cool(const CoolingPlan& plan, double from, double to, Budget budget, Random& random) {
  const int size = static_cast<int>(members_.size());
  for (Annealer& member : members_) member.reseed(random.next());
  const Budget each = budget.takeEach(1, (size + threads_ - 1) / threads_);
  std::vector<MoveCounts> moves(size);
  inParallel(size, threads_,
             [&](int index) { moves[index] = members_[index].cool(plan, from, to, each.started()); });
  for (const MoveCounts& own : moves) moves_.add(own);
  for (const Annealer& member : members_) {
    if (best_.timetable.empty() || member.best().rank < best_.rank) best_ = member.best();
  }
  select(random);
}

void Population::select(Random& random) {
  std::stable_sort(members_.begin(), members_.end(),
                   [](const Annealer& a, const Annealer& b) { return a.meanEnergy() < b.meanEnergy(); });
  const auto replaced =
      static_cast<std::size_t>(kReplacedShare * static_cast<double>(members_.size()) + random.fraction());
  std::copy_n(members_.begin(), std::min(replaced, members_.size() / 2), members_.rbegin());
}

}  // namespace finals
