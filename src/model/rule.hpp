#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "model/calendar.hpp"
#include "model/input_error.hpp"

namespace finals {

struct Rule;

/// Which of a rule's exams one clause speaks of.
enum class Scope {
  eachExam,
  eachPair,
  /// An exam of one entry of the rule's list, and an exam of the next entry.
  eachStep,
};

/// What a rule of some kind is given, beside its exams and its weight.
enum class Takes {
  nothing,
  slots,
  /// Either `gap` or `days`.
  distance,
  distanceOrNone,
  /// `days`, or else the widest even spacing.
  spacing,
  sameDay,
};

/// A kind of rule. The reader, the scorer, every method and the page know rules only through this.
struct RuleKind {
  /// As written after `type =`.
  std::string_view name;
  /// As a form offers it.
  std::string_view title;
  Scope scope;
  Takes takes;
  /// How badly a clause is broken, from 0 where it holds up to 255. For Scope::eachExam both slots are the
  /// exam's.
  int (*breach)(const Rule& rule, const Calendar& calendar, SlotId first, SlotId second);
  /// Completes "A and B ..." in a message about a clause that does not hold.
  std::string_view complaint;
  /// Set for a kind that is always a wish.
  std::optional<Cost> usualWeight;
};

std::span<const RuleKind> ruleKinds();
/// Null for an unknown name.
const RuleKind* findRuleKind(std::string_view name);

struct ExamPair {
  ExamId first;
  ExamId second;

  auto operator<=>(const ExamPair&) const = default;
};

struct Rule {
  const RuleKind* kind = nullptr;
  /// For each entry of the rule's list, the exams that it matches.
  std::vector<std::vector<ExamId>> exams;
  /// Where the rule speaks of only some of their pairs, those.
  std::vector<ExamPair> pairs;
  /// By SlotId, whether the rule names the slot.
  std::vector<bool> slots;
  /// A distance in positions, and one in calendar days. 0 where it is not given.
  int gap = 0;
  int days = 0;
  bool sameDay = false;
  /// The price of each unit of breach. Without it the rule is hard.
  std::optional<Cost> weight;
  /// The rule in the user's words, such as: only_in CHEM 2080, LAW * (09:00, Thu)
  std::string text;
  Origin origin;
  /// The further columns of its row in a table of requests, such as who asked: each heading and cell.
  std::vector<std::pair<std::string, std::string>> remarks;

  /// The smallest parts of it that can be broken. For Scope::eachExam both exams are the same.
  std::vector<ExamPair> clauses() const;
  int breach(const Calendar& calendar, SlotId first, SlotId second) const {
    return kind->breach(*this, calendar, first, second);
  }
};

}  // namespace finals
