#include "server/settings_json.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "read/reader.hpp"
#include "read/settings/starter.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

std::string tomlKey(const std::string& name) {
  const bool bare =
      std::all_of(name.begin(), name.end(), [](char letter) { return isLetter(letter) || letter == '_'; });
  return bare && !name.empty() ? name : tomlString(name);
}

Setting settingOf(const Json& value) {
  if (!value.is_structured())
    return {.kind = Setting::Kind::value,
            .value = value.is_string() ? value.get<std::string>() : value.dump()};
  Setting setting{.kind = value.is_array() ? Setting::Kind::list : Setting::Kind::table};
  for (const auto& child : value.items()) {
    setting.children.push_back(settingOf(child.value()));
    setting.children.back().name = tomlKey(child.key());
  }
  return setting;
}

std::string keyLines(const Setting& table) {
  std::string text;
  for (const Setting& child : table.children) text += fmt::format("{} = {}\n", child.name, tomlValue(child));
  return text;
}

bool isTable(const Setting& setting) { return setting.kind == Setting::Kind::table; }

}  // namespace

Json settingsJson(const Setting& setting) {
  if (setting.kind == Setting::Kind::value) return setting.value;
  Json tree = isTable(setting) ? Json::object() : Json::array();
  for (const Setting& child : setting.children)
    (isTable(setting) ? tree[child.name] : tree.emplace_back()) = settingsJson(child);
  return tree;
}

std::string settingsText(const Json& tree) {
  Setting plain;
  std::string tables;
  for (const Setting& child : settingOf(tree).children) {
    const bool repeated = child.name == "rule" || child.name == "window";
    if (isTable(child)) {
      if (!child.children.empty())
        tables +=
            fmt::format(fmt::runtime(repeated ? "\n[[{}]]\n{}" : "\n[{}]\n{}"), child.name, keyLines(child));
    } else if (child.kind == Setting::Kind::list &&
               std::all_of(child.children.begin(), child.children.end(), isTable)) {
      for (const Setting& table : child.children)
        tables += fmt::format("\n[[{}]]\n{}", child.name, keyLines(table));
    } else if (child.name != "format") {
      plain.children.push_back(child);
    }
  }
  return fmt::format("format = {}\n{}{}", kSettingsFormat, keyLines(plain), tables);
}

std::string pathAtLine(const Setting& root, int line) {
  for (std::size_t index = 0; index < root.children.size(); ++index) {
    const Setting& child = root.children[index];
    if (!isTable(root) && !isTable(child)) continue;
    std::string name = isTable(root) ? child.name : std::to_string(index);
    if (const std::string inner = pathAtLine(child, line); !inner.empty())
      return fmt::format("{}.{}", name, inner);
    if (child.origin.line == line) return name;
  }
  return "";
}

}  // namespace finals
