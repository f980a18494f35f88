#include "score/requests.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace finals {
namespace {

constexpr std::size_t kRemediesForARequest = 3;

class RequestJudge {
 public:
  RequestJudge(const Problem& problem, const Timetable& timetable)
      : problem_(problem), timetable_(timetable) {}

  RequestAnswer answer(const Rule& rule) {
    const std::vector<ExamPair> clauses = rule.clauses();
    std::vector<std::pair<int, ExamPair>> unmet;
    RequestAnswer answer;
    for (const ExamPair clause : clauses) {
      const int breach = rule.breach(problem_.calendar, timetable_[clause.first], timetable_[clause.second]);
      if (breach > 0) unmet.emplace_back(-breach, clause);
      answer.cost += breach * rule.weight.value_or(0);
    }
    answer.unmet = unmet.size();
    std::ranges::sort(unmet);
    std::set<ExamId> tried;
    for (const auto& worst : unmet) {
      const auto [first, second] = worst.second;
      if (answer.remedies.size() == kRemediesForARequest) break;
      if (tried.contains(first) || tried.contains(second)) continue;
      tried.insert({first, second});
      const WayToMeet remedy = remedyBy(first, rule, clauses);
      answer.remedies.push_back(
          first == second ? remedy : std::min(remedy, remedyBy(second, rule, clauses), isBetter));
    }
    return answer;
  }

 private:
  static bool isBetter(const WayToMeet& one, const WayToMeet& other) {
    return std::tuple(one.slot == kNoSlot, !one.suffices, one.effect.rank) <
           std::tuple(other.slot == kNoSlot, !other.suffices, other.effect.rank);
  }

  /// By slot, how badly the exam would break the rule there.
  std::vector<std::int64_t> breachesOf(ExamId exam, const Rule& rule,
                                       const std::vector<ExamPair>& clauses) const {
    std::vector<std::int64_t> breaches(problem_.calendar.size());
    for (const auto [first, second] : clauses) {
      if (first != exam && second != exam) continue;
      for (const SlotId slot : problem_.calendar.ids()) {
        breaches[slot] += rule.breach(problem_.calendar, first == exam ? slot : timetable_[first],
                                      second == exam ? slot : timetable_[second]);
      }
    }
    return breaches;
  }

  WayToMeet remedyBy(ExamId exam, const Rule& rule, const std::vector<ExamPair>& clauses) {
    const std::vector<std::int64_t> breaches = breachesOf(exam, rule, clauses);
    const std::vector<SlotId> open = problem_.calendar.openSlots();
    const std::int64_t present = breaches[timetable_[exam]];
    std::int64_t least = present;
    for (const SlotId slot : open) least = std::min(least, breaches[slot]);
    WayToMeet best{.exam = exam};
    for (const SlotId slot : open) {
      if (breaches[slot] > least || least == present) continue;
      const WayToMeet remedy{exam, slot, least == 0, (present - least) * rule.weight.value_or(0),
                             effectOf(exam, slot)};
      if (isBetter(remedy, best)) best = remedy;
    }
    return best;
  }

  /// Many requests name the same large exams.
  const Effect& effectOf(ExamId exam, SlotId slot) {
    if (!effects_) effects_.emplace(problem_, timetable_);
    const auto [place, isNew] = known_.try_emplace({exam, slot});
    if (isNew) place->second = effects_->of(exam, slot);
    return place->second;
  }

  const Problem& problem_;
  const Timetable& timetable_;
  std::optional<ExamEffects> effects_;
  std::map<std::pair<ExamId, SlotId>, Effect> known_;
};

}  // namespace

std::vector<RequestAnswer> answerRequests(const Problem& problem, const Timetable& timetable) {
  RequestJudge judge(problem, timetable);
  std::vector<RequestAnswer> answers;
  answers.reserve(problem.rules.size());
  for (const Rule& rule : problem.rules) answers.push_back(judge.answer(rule));
  return answers;
}

}  // namespace finals
