#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "model/limits.hpp"
#include "read/settings/policy_settings.hpp"
#include "read/term/exam_finder.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

std::string asTyped(const Setting& setting) {
  std::vector<std::string> parts;
  for (const Setting& entry : setting.entries())
    parts.push_back(entry.kind == Setting::Kind::list ? "[" + asTyped(entry) + "]" : entry.text());
  return fmt::format("{}", fmt::join(parts, ", "));
}

class RuleReader {
 public:
  RuleReader(const Enrollment& enrollment, const CalendarReading& calendar)
      : finder_(enrollment), calendar_(calendar) {}

  Rule read(const Setting& table) {
    std::vector<std::string> types;
    for (const RuleKind& kind : ruleKinds()) types.emplace_back(kind.name);
    table.allowOnly({"type", "exams", "slots", "gap", "weight"});
    Rule rule{.kind = &ruleKinds()[table.require("type", "\"only_in\"").oneOf(types)],
              .origin = table.origin};
    const Setting& exams = table.require("exams", R"(["CHEM 2080", "LAW *"])");
    readExams(exams, rule);
    rule.text = fmt::format("{} {}", rule.kind->name, asTyped(exams));
    if (const Setting* slots =
            settingIf(rule.kind->needsSlots, table, "slots", R"(["Thu", "09:00"])", rule)) {
      if (slots->entries().empty()) throw slots->isNot("a list of slots", "Name at least one");
      rule.slots = calendar_.select(*slots);
      rule.text += fmt::format(" ({})", asTyped(*slots));
    }
    if (const Setting* gap = settingIf(rule.kind->needsGap, table, "gap", "3", rule)) {
      rule.gap = gap->whole(1, 10'000);
      rule.text += fmt::format(" (gap {})", rule.gap);
    }
    if (const Setting* weight = table.find("weight")) rule.weight = weight->cost();
    return rule;
  }

 private:
  static const Setting* settingIf(bool needed, const Setting& table, const std::string& name,
                                  std::string_view example, const Rule& rule) {
    if (needed) return &table.require(name, example);
    if (const Setting* needless = table.find(name)) {
      throw InputError(needless->origin, fmt::format("a rule of type {} takes no {}", rule.kind->name, name),
                       "Remove the line, or change the type");
    }
    return nullptr;
  }

  void readExams(const Setting& list, Rule& rule) {
    std::set<int> names;
    std::set<ExamId> all;
    std::size_t steps = 0;
    for (const Setting& entry : list.entries()) {
      std::set<ExamId> exams;
      for (const Setting& pattern : entry.entries()) {
        const std::vector<int> found = finder_.matching(pattern.text());
        if (found.empty())
          throw InputError(pattern.origin, fmt::format("no exam matches {}", inQuotes(pattern.text())),
                           finder_.suggestion(pattern.text()));
        names.insert(found.begin(), found.end());
        for (const int name : found) exams.insert(finder_.examOf(name));
      }
      const std::size_t before = all.size();
      all.insert(exams.begin(), exams.end());
      if (rule.kind->scope == Scope::eachStep && all.size() < before + exams.size()) {
        throw InputError(
            entry.origin,
            fmt::format("{} names a sitting that stands earlier in this list, and none can follow itself",
                        inQuotes(asTyped(entry))),
            "Name each sitting once");
      }
      steps += rule.exams.empty() ? 0 : rule.exams.back().size() * exams.size();
      rule.exams.emplace_back(exams.begin(), exams.end());
    }
    const Scope scope = rule.kind->scope;
    const std::size_t clauses = scope == Scope::eachExam   ? all.size()
                                : scope == Scope::eachPair ? all.size() * (all.size() - 1) / 2
                                                           : steps;
    const bool holdsAlready = names.size() > 1 && scope == Scope::eachPair && rule.kind->name == "same_slot";
    if (clauses == 0 && !holdsAlready) {
      throw InputError(list.origin,
                       fmt::format("a rule of type {} needs at least {}", rule.kind->name,
                                   scope == Scope::eachExam ? "one exam" : "two sittings"),
                       "Name more exams. Those of one group are one sitting");
    }
    clauses_ += clauses;
    if (clauses_ > limits::kRuleClauses) {
      throw InputError(
          list.origin,
          fmt::format("the rules speak of more than the limit of {} exams and pairs", limits::kRuleClauses),
          "Use narrower patterns");
    }
  }

  ExamFinder finder_;
  const CalendarReading& calendar_;
  std::size_t clauses_ = 0;
};

}  // namespace

std::vector<Rule> readRules(const Setting* list, const Enrollment& enrollment,
                            const CalendarReading& calendar) {
  if (list == nullptr) return {};
  RuleReader reader(enrollment, calendar);
  std::vector<Rule> rules;
  for (const Setting& table : list->entries()) rules.push_back(reader.read(table));
  return rules;
}

}  // namespace finals
