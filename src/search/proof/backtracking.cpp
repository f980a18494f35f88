#include "search/proof/backtracking.hpp"

#include <algorithm>
#include <numeric>

#include "search/cost/loads.hpp"

namespace finals {
namespace {

/// More exams than this are past what backtracking can refute.
constexpr int kMostExams = 600;

/// A hard condition from one exam on another.
struct Arc {
  ExamId other;
  /// Indexes Arcs::supports, or -1 where the two must only be apart.
  int support;
};

struct Arcs {
  std::vector<std::vector<Arc>> byExam;
  /// By one exam's slot, the slots left to the other.
  std::vector<std::vector<SlotSet>> supports;

  explicit Arcs(const CostTables& tables) : byExam(tables.exams) {
    for (const auto& broken : tables.linkTables) {
      std::vector<SlotSet> forward(tables.slots);
      std::vector<SlotSet> backward(tables.slots);
      for (const SlotId first : tables.slotIds()) {
        for (const SlotId second : tables.slotIds())
          forward[first][second] = backward[second][first] = broken[first][second] == 0;
      }
      supports.push_back(std::move(forward));
      supports.push_back(std::move(backward));
    }
    for (const Link& link : tables.links) {
      if (!tables.isHard(link)) continue;
      byExam[link.first].push_back({link.second, 2 * link.table});
      byExam[link.second].push_back({link.first, 2 * link.table + 1});
    }
    for (const Edge& edge : tables.edges) {
      if (!tables.isHard(edge)) continue;
      byExam[edge.first].push_back({edge.second, -1});
      byExam[edge.second].push_back({edge.first, -1});
    }
  }
};

/// Depth-first search that keeps every domain consistent with the others.
class Backtracker {
 public:
  Backtracker(const CostTables& tables, const Arcs& arcs, std::vector<SlotSet> domains,
              std::vector<ExamId> exams, Budget budget)
      : tables_(tables),
        arcs_(arcs),
        domains_(std::move(domains)),
        exams_(std::move(exams)),
        included_(tables.exams),
        choices_(tables.exams),
        involved_(tables.exams),
        loads_(tables),
        budget_(budget) {
    for (const ExamId exam : exams_) {
      included_[exam] = true;
      setDomain(exam, domains_[exam]);
    }
  }

  bool refutes() { return !propagate(exams_) || !mayComplete(0); }
  /// Whether the refutation drew on the exam. It also holds without all the others.
  bool involved(ExamId exam) const { return involved_[exam]; }

 private:
  void setDomain(ExamId exam, const SlotSet& domain) {
    domains_[exam] = domain;
    choices_[exam] = static_cast<int>(domain.count());
  }

  void narrow(ExamId exam, const SlotSet& domain) {
    trail_.emplace_back(exam, domains_[exam]);
    setDomain(exam, domain);
  }

  bool propagate(std::vector<ExamId> changed) {
    while (!changed.empty()) {
      const ExamId exam = changed.back();
      changed.pop_back();
      const bool settled = choices_[exam] == 1;
      if (!settled && tables_.links.empty()) continue;
      budget_.spend(1 + std::ssize(arcs_.byExam[exam]) / 8);
      for (const auto& [other, support] : arcs_.byExam[exam]) {
        if (!included_[other] || (support < 0 && !settled)) continue;
        SlotSet left = support < 0 ? ~domains_[exam] : SlotSet();
        for (int slot = 0; support >= 0 && slot < tables_.slots; ++slot) {
          if (domains_[exam][slot]) left |= arcs_.supports[support][slot];
        }
        left &= domains_[other];
        if (left == domains_[other]) continue;
        involved_[exam] = true;
        if (left.none()) {
          involved_[other] = true;
          return false;
        }
        narrow(other, left);
        changed.push_back(other);
      }
    }
    return true;
  }

  /// False only where there is certainly no way to place the exams from `depth` on.
  bool mayComplete(std::size_t depth) {
    if (depth == exams_.size() || budget_.isOver()) return true;
    const auto tightness = [&](ExamId exam) {
      return std::tuple(choices_[exam], -std::ssize(arcs_.byExam[exam]), -tables_.sizes[exam]);
    };
    const auto next = exams_.begin() + static_cast<std::ptrdiff_t>(depth);
    std::iter_swap(next, std::min_element(next, exams_.end(),
                                          [&](ExamId a, ExamId b) { return tightness(a) < tightness(b); }));
    budget_.spend(std::ssize(exams_) / 4);
    const ExamId exam = *next;
    involved_[exam] = true;
    const SlotSet domain = domains_[exam];
    for (const SlotId slot : tables_.slotIds()) {
      if (!domain[slot]) continue;
      const std::size_t mark = trail_.size();
      narrow(exam, SlotSet().set(slot));
      loads_.add(exam, slot);
      if (loads_.rank(slot).broken == 0 && propagate({exam}) && mayComplete(depth + 1)) return true;
      loads_.add(exam, slot, -1);
      for (; trail_.size() > mark; trail_.pop_back()) setDomain(trail_.back().first, trail_.back().second);
    }
    return false;
  }

  const CostTables& tables_;
  const Arcs& arcs_;
  std::vector<SlotSet> domains_;
  std::vector<ExamId> exams_;
  std::vector<bool> included_;
  /// The size of each domain.
  std::vector<int> choices_;
  std::vector<bool> involved_;
  Loads loads_;
  std::vector<std::pair<ExamId, SlotSet>> trail_;
  Budget budget_;
};

/// Sets of marked exams that are connected among themselves, and last all the marked ones.
std::vector<std::vector<ExamId>> groupsOf(const Arcs& arcs, std::vector<bool> marked) {
  std::vector<std::vector<ExamId>> groups;
  std::vector<ExamId> all;
  for (const ExamId exam : IdRange<ExamId>(marked.size())) {
    if (!marked[exam]) continue;
    marked[exam] = false;
    std::vector<ExamId> group{exam};
    for (std::size_t next = 0; next < group.size(); ++next) {
      for (const Arc& arc : arcs.byExam[group[next]]) {
        if (marked[arc.other]) group.push_back(arc.other);
        marked[arc.other] = false;
      }
    }
    all.insert(all.end(), group.begin(), group.end());
    if (group.size() > 1) groups.push_back(std::move(group));
  }
  if (groups.empty() || groups.back().size() < all.size()) groups.push_back(std::move(all));
  return groups;
}

}  // namespace

std::vector<ExamId> examsThatCannotBePlaced(const CostTables& tables, const std::vector<SlotSet>& domains,
                                            Budget budget) {
  const Arcs arcs(tables);
  std::size_t widest = 0;
  for (const SlotSet& domain : domains) widest = std::max(widest, domain.count());
  // A clash usually lies among the exams that rules name, so those are tried without the rest first.
  std::vector<bool> named(tables.exams);
  for (const ExamId exam : tables.examIds()) named[exam] = domains[exam].count() < widest;
  for (const Link& link : tables.links) {
    if (link.rules > 0) named[link.first] = named[link.second] = true;
  }
  for (const Edge& edge : tables.edges) {
    if (edge.rules > 0) named[edge.first] = named[edge.second] = true;
  }
  for (const std::vector<bool>& marked : {named, std::vector<bool>(tables.exams, true)}) {
    for (std::vector<ExamId>& group : groupsOf(arcs, marked)) {
      if (group.empty() || group.size() > kMostExams) continue;
      if (Backtracker(tables, arcs, domains, group, budget.take(0.25)).refutes()) {
        std::sort(group.begin(), group.end());
        return group;
      }
    }
  }
  return {};
}

std::vector<ExamId> examsThatNeedMoreSlots(CostTables tables, std::vector<ExamId> exams,
                                           const std::vector<ExamId>& clique, int available, Budget budget) {
  tables.links.clear();
  tables.limits.clear();
  const Arcs arcs(tables);
  // The slots are now all alike, so one order of the clique stands for every other.
  std::vector<SlotSet> domains(tables.exams, ~SlotSet() >> (limits::kSlots - available));
  std::vector<int> closeness(tables.exams);
  for (std::size_t slot = 0; slot < clique.size(); ++slot) {
    domains[clique[slot]] = SlotSet().set(slot);
    closeness[clique[slot]] += tables.exams;
    for (const Arc& arc : arcs.byExam[clique[slot]]) ++closeness[arc.other];
  }
  std::ranges::stable_sort(exams, [&](ExamId a, ExamId b) { return closeness[a] > closeness[b]; });
  exams.resize(std::min<std::size_t>(exams.size(), kMostExams));
  const auto keepIfStuck = [&](std::vector<ExamId> group, double share) {
    Backtracker backtracker(tables, arcs, domains, group, budget.take(share));
    if (!backtracker.refutes()) return false;
    group.erase(std::remove_if(group.begin() + std::ssize(clique), group.end(),
                               [&](ExamId exam) { return !backtracker.involved(exam); }),
                group.end());
    exams = std::move(group);
    return true;
  };
  if (!keepIfStuck(exams, 0.8)) return {};
  // Fewer names explain it better. The exams farthest from the clique are the likeliest not to matter.
  for (const ExamId exam : std::vector(exams.rbegin(), exams.rend() - std::ssize(clique))) {
    std::vector<ExamId> fewer = exams;
    if (std::erase(fewer, exam) > 0 && !budget.isOver()) keepIfStuck(std::move(fewer), 0.2);
  }
  std::ranges::sort(exams);
  return exams;
}

}  // namespace finals
