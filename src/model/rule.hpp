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

/// A kind of rule. The reader, the scorer and every method know rules only through this.
struct RuleKind {
  /// As written after `type =`.
  std::string_view name;
  Scope scope;
  bool needsSlots;
  bool needsGap;
  /// How badly a clause is broken, from 0 where it holds up to 255. For Scope::eachExam both slots are the
  /// exam's.
  int (*breach)(const Rule& rule, const Calendar& calendar, SlotId first, SlotId second);
  /// Completes "A and B ..." in a message about a clause that does not hold.
  std::string_view complaint;
};

std::span<const RuleKind> ruleKinds();
/// Null for an unknown name.
const RuleKind* findRuleKind(std::string_view name);

struct ExamPair {
  ExamId first;
  ExamId second;
};

struct Rule {
  const RuleKind* kind = nullptr;
  /// For each entry of the rule's list, the exams that it matches.
  std::vector<std::vector<ExamId>> exams;
  /// By SlotId, whether the rule names the slot.
  std::vector<bool> slots;
  /// In positions.
  int gap = 0;
  /// The price of each unit of breach. Without it the rule is hard.
  std::optional<Cost> weight;
  /// The rule in the user's words, such as: only_in CHEM 2080, LAW * (09:00, Thu)
  std::string text;
  Origin origin;

  /// The smallest parts of it that can be broken. For Scope::eachExam both exams are the same.
  std::vector<ExamPair> clauses() const;
  int breach(const Calendar& calendar, SlotId first, SlotId second) const {
    return kind->breach(*this, calendar, first, second);
  }
};

}  // namespace finals
