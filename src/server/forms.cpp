#include "server/forms.hpp"

#include <algorithm>

#include "read/schema/rule_keys.hpp"
#include "read/schema/settings.hpp"
#include "read/settings/setting.hpp"

namespace finals {
namespace {

Json formField(std::string_view name, std::string_view label, std::string_view usual,
               std::string_view hint = "", const Json& more = Json::object()) {
  Json field{{"name", name}, {"label", label}, {"shape", "text"}, {"usual", usual}, {"hint", hint}};
  field.update(more);
  return field;
}

Json ruleField(const RuleKey& key, const RuleKind& kind) {
  if (key.shape == RuleKey::Shape::list)
    return formField(key.name, key.label, key.hint, "", {{"shape", "list"}});
  if (key.shape == RuleKey::Shape::flag)
    return formField(key.name, key.label, "", key.hint, {{"shape", "flag"}});
  if (key.name == "weight" && kind.usualWeight)
    return formField(key.name, key.label, pointsJson(*kind.usualWeight).dump(), "For each day");
  if (key.name == "weight") return formField(key.name, key.label, "A hard rule", key.hint);
  Json field = formField(key.name, key.label, kind.takes == Takes::spacing ? "As many as fit" : "", key.hint);
  if (key.name == "gap" || key.name == "days")
    field["excludes"] = Json::array({key.name == "gap" ? "days" : "gap"});
  return field;
}

Json ruleKindsJson() {
  Json kinds = Json::array();
  for (const RuleKind& kind : ruleKinds()) {
    Json fields = Json::array();
    for (const RuleKey& key : ruleKeys()) {
      if (key.suits(kind)) fields.push_back(ruleField(key, kind));
    }
    fields.push_back(formField("note", "Note", "", "Who asked, and why"));
    kinds.push_back({{"name", kind.name}, {"title", kind.title}, {"fields", fields}});
  }
  return kinds;
}

/// The page keeps every value as text, or as a list of texts.
Setting parsedValue(std::string_view toml) {
  return parseSettings("value = " + std::string(toml.empty() ? "[]" : toml), "").children.front();
}

Json settingField(const SettingSchema& row) {
  const Setting usual = parsedValue(row.usual.value);
  Json field =
      formField(row.name(), row.label, row.usual.words.empty() ? usual.value : row.usual.words, row.help,
                {{"advanced", row.form == SettingSchema::Form::advanced}, {"excludes", row.excludes}});
  if (!row.needs.empty()) field["needs"] = row.needs;
  if (row.takes.type == SettingType::flag) field["shape"] = "flag";
  if (row.takes.type == SettingType::date) field["date"] = true;
  if (row.takes.type == SettingType::list) field.update({{"shape", "list"}, {"initial", usual.texts()}});
  std::vector<SettingChoice> choices = row.takes.choices;
  std::stable_partition(choices.begin(), choices.end(),
                        [&](const SettingChoice& one) { return one.word == usual.value; });
  for (const auto& [word, label] : choices) field["choices"][word] = label;
  if (!choices.empty()) field["shape"] = "choice";
  return field;
}

}  // namespace

Json formsJson() {
  Json forms{{"ruleKinds", ruleKindsJson()}};
  for (const SettingSchema& row : settingSchemas()) {
    if (row.form == SettingSchema::Form::hidden) continue;
    if (row.takes.type == SettingType::file) {
      forms["files"][row.key] = {{"label", row.label}, {"hint", row.help}};
    } else {
      forms["sections"][row.section()].push_back(settingField(row));
    }
    if (row.section() == "window" && !row.usual.example.empty())
      forms["newWindow"][row.name()] = parsedValue(row.usual.example).value;
  }
  return forms;
}

}  // namespace finals
