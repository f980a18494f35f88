#include "search/backtracking.hpp"

#include <algorithm>
#include <numeric>

namespace finals {
namespace {

/// More exams than this are past what backtracking can refute.
constexpr int kMostExams = 600;

/// A hard condition from one exam on another.
struct Constraint {
  ExamId other;
  /// Indexes Constraints::supports, or -1 where the two must only be apart.
  int support;
};

struct Constraints {
  std::vector<std::vector<Constraint>> byExam;
  /// By one exam's slot, the slots left to the other.
  std::vector<std::vector<SlotSet>> supports;

  explicit Constraints(const Placement& placement) : byExam(placement.exams) {
    for (const auto& broken : placement.linkTables) {
      std::vector<SlotSet> forward(placement.slots);
      std::vector<SlotSet> backward(placement.slots);
      for (const SlotId first : placement.slotIds()) {
        for (const SlotId second : placement.slotIds())
          forward[first][second] = backward[second][first] = broken[first][second] == 0;
      }
      supports.push_back(std::move(forward));
      supports.push_back(std::move(backward));
    }
    for (const Link& link : placement.links) {
      if (link.weight) continue;
      byExam[link.first].push_back({link.second, 2 * link.table});
      byExam[link.second].push_back({link.first, 2 * link.table + 1});
    }
    for (const Edge& edge : placement.edges) {
      if (!placement.isHard(edge)) continue;
      byExam[edge.first].push_back({edge.second, -1});
      byExam[edge.second].push_back({edge.first, -1});
    }
  }
};

/// Depth-first search that keeps every domain consistent with the others.
class Backtracker {
 public:
  Backtracker(const Placement& placement, const Constraints& constraints, std::vector<SlotSet> domains,
              std::vector<ExamId> exams, Budget budget)
      : placement_(placement),
        constraints_(constraints),
        domains_(std::move(domains)),
        exams_(std::move(exams)),
        included_(placement.exams),
        seats_(placement.slots),
        sittings_(placement.slots),
        budget_(budget) {
    for (const ExamId exam : exams_) included_[exam] = true;
  }

  bool refutes() { return !propagate(exams_) || !mayComplete(0); }

 private:
  void narrow(ExamId exam, const SlotSet& domain) {
    trail_.emplace_back(exam, domains_[exam]);
    domains_[exam] = domain;
  }

  bool propagate(std::vector<ExamId> changed) {
    while (!changed.empty()) {
      const ExamId exam = changed.back();
      changed.pop_back();
      const bool settled = domains_[exam].count() == 1;
      budget_.spend(1 + std::ssize(constraints_.byExam[exam]) / 8);
      for (const auto& [other, support] : constraints_.byExam[exam]) {
        if (!included_[other] || (support < 0 && !settled)) continue;
        SlotSet left = support < 0 ? ~domains_[exam] : SlotSet();
        for (int slot = 0; support >= 0 && slot < placement_.slots; ++slot) {
          if (domains_[exam][slot]) left |= constraints_.supports[support][slot];
        }
        left &= domains_[other];
        if (left.none()) return false;
        if (left == domains_[other]) continue;
        narrow(other, left);
        changed.push_back(other);
      }
    }
    return true;
  }

  bool withinCaps() const {
    const auto used = std::count_if(sittings_.begin(), sittings_.end(), [](int count) { return count > 0; });
    return used <= placement_.maxUsedSlots &&
           std::all_of(placement_.seatCaps.begin(), placement_.seatCaps.end(), [&](const SeatCap& cap) {
             return std::accumulate(&seats_[cap.first], &seats_[cap.last] + 1, -cap.seats) <= 0;
           });
  }

  /// False only where there is certainly no way to place the exams from `depth` on.
  bool mayComplete(std::size_t depth) {
    if (depth == exams_.size() || budget_.isOver()) return true;
    const auto tightness = [&](ExamId exam) {
      return std::tuple(domains_[exam].count(), -std::ssize(constraints_.byExam[exam]),
                        -placement_.sizes[exam]);
    };
    const auto next = exams_.begin() + static_cast<std::ptrdiff_t>(depth);
    std::iter_swap(next, std::min_element(next, exams_.end(),
                                          [&](ExamId a, ExamId b) { return tightness(a) < tightness(b); }));
    budget_.spend(std::ssize(exams_) / 4);
    const ExamId exam = *next;
    const SlotSet domain = domains_[exam];
    for (const SlotId slot : placement_.slotIds()) {
      if (!domain[slot]) continue;
      const std::size_t mark = trail_.size();
      narrow(exam, SlotSet().set(slot));
      seats_[slot] += placement_.sizes[exam];
      ++sittings_[slot];
      if (withinCaps() && propagate({exam}) && mayComplete(depth + 1)) return true;
      seats_[slot] -= placement_.sizes[exam];
      --sittings_[slot];
      for (; trail_.size() > mark; trail_.pop_back()) domains_[trail_.back().first] = trail_.back().second;
    }
    return false;
  }

  const Placement& placement_;
  const Constraints& constraints_;
  std::vector<SlotSet> domains_;
  std::vector<ExamId> exams_;
  std::vector<bool> included_;
  std::vector<std::int64_t> seats_;
  std::vector<int> sittings_;
  std::vector<std::pair<ExamId, SlotSet>> trail_;
  Budget budget_;
};

/// Sets of marked exams that are connected among themselves, and last all the marked ones.
std::vector<std::vector<ExamId>> groupsOf(const Constraints& constraints, std::vector<bool> marked) {
  std::vector<std::vector<ExamId>> groups;
  std::vector<ExamId> all;
  for (const ExamId exam : IdRange<ExamId>(marked.size())) {
    if (!marked[exam]) continue;
    marked[exam] = false;
    std::vector<ExamId> group{exam};
    for (std::size_t next = 0; next < group.size(); ++next) {
      for (const Constraint& constraint : constraints.byExam[group[next]]) {
        if (marked[constraint.other]) group.push_back(constraint.other);
        marked[constraint.other] = false;
      }
    }
    all.insert(all.end(), group.begin(), group.end());
    if (group.size() > 1) groups.push_back(std::move(group));
  }
  if (groups.empty() || groups.back().size() < all.size()) groups.push_back(std::move(all));
  return groups;
}

}  // namespace

std::vector<ExamId> examsThatCannotBePlaced(const Placement& placement, const std::vector<SlotSet>& domains,
                                            Budget budget) {
  const Constraints constraints(placement);
  std::size_t widest = 0;
  for (const SlotSet& domain : domains) widest = std::max(widest, domain.count());
  // A clash usually lies among the exams that rules name, so those are tried without the rest first.
  std::vector<bool> named(placement.exams);
  for (const ExamId exam : placement.examIds()) named[exam] = domains[exam].count() < widest;
  for (const Link& link : placement.links) {
    if (!link.weight) named[link.first] = named[link.second] = true;
  }
  for (const Edge& edge : placement.edges) {
    if (edge.rules > 0) named[edge.first] = named[edge.second] = true;
  }
  for (const std::vector<bool>& marked : {named, std::vector<bool>(placement.exams, true)}) {
    for (std::vector<ExamId>& group : groupsOf(constraints, marked)) {
      if (group.empty() || group.size() > kMostExams) continue;
      if (Backtracker(placement, constraints, domains, group, budget.take(0.25)).refutes()) {
        std::sort(group.begin(), group.end());
        return group;
      }
    }
  }
  return {};
}

}  // namespace finals
