#pragma once

#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "model/problem.hpp"

namespace finals {

/// Limits where each of some exams may be.
struct OnExams {
  std::vector<ExamId> exams;
  /// How badly the exam breaks it there. 0 where it holds.
  std::function<int(ExamId, SlotId)> breach;
  std::function<std::string(ExamId, SlotId)> complaint;
};

/// Limits the two slots of each of some pairs of exams.
struct OnPairs {
  std::vector<ExamPair> pairs;
  std::function<int(SlotId, SlotId)> breach;
  /// Completes "A and B ...".
  std::string_view complaint;
};

/// The exams in the slots from `first` to `last` may together have a size of at most `capacity`.
struct LoadLimit {
  SlotId first;
  SlotId last;
  std::int64_t capacity;
  /// 0 counts every student. The search adds limits that count only some exams.
  int measure = 0;

  /// What ranking adds for an excess, so that one which cannot be avoided is spread evenly. It is no part of
  /// the score.
  Cost crowdingCost(std::int64_t excess) const;
};

/// Limits on runs of slots, no two of which have a slot in common.
struct OnLoads {
  std::vector<LoadLimit> limits;
  std::function<std::string(const LoadLimit&, std::int64_t load)> complaint;
};

struct OnUsedSlots {
  int most;
};

/// Forbids an event or a window. Those are counted with the students' other events.
struct OnStudents {
  /// Forbids it in a problem that has no other weights.
  std::function<void(Problem&)> impose;
};

/// What a unit of breach counts for among broken rules. No number of rules is worth a closed slot, and
/// nothing is worth a pin.
inline constexpr int kOrdinary = 1;
inline constexpr int kClosed = 1 << 14;
inline constexpr int kPinned = 1 << 16;

/// Something that the user asked for. The scorer, the search and the diagnosis know only its shape.
struct Constraint {
  /// Its name among the violations: a setting's, or a [[rule]] in the user's words.
  std::string key;
  /// As in finals.toml, for a diagnosis, and as a sentence, for a report.
  std::string setting;
  std::string sentence;
  std::variant<OnExams, OnPairs, OnLoads, OnUsedSlots, OnStudents> shape;
  /// The price of each unit of breach. Without it the constraint is hard.
  std::optional<Cost> weight;
  int gravity = kOrdinary;
  /// Its own word for Diagnosis::cause, if it has one.
  std::string_view cause;
  /// The [[rule]] that it stands for, if any.
  const Rule* rule = nullptr;
  /// Nobody asked that it be met, so only the sum of its breaches is told.
  bool isTariff = false;
};

/// They refer to `problem`, which must outlive them.
std::vector<Constraint> constraintsOf(const Problem& problem);

/// Joins lambdas into one visitor for a shape.
template <typename... Cases>
struct ByShape : Cases... {
  using Cases::operator()...;
};
template <typename... Cases>
ByShape(Cases...) -> ByShape<Cases...>;

}  // namespace finals
