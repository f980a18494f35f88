#include <gmock/gmock.h>

#include <filesystem>
#include <fstream>
#include <map>
#include <regex>
#include <set>

#include "read/schema/settings.hpp"
#include "read/schema/tables.hpp"

namespace finals {
namespace {

/// A row of a table in the manual, with the headings above it.
struct ManualRow {
  std::vector<std::string> headings;
  std::vector<std::string> cells;
  std::string line;
};

std::vector<std::string> firstGroups(const std::string& text, const char* pattern) {
  const std::regex expression(pattern);
  return {std::sregex_token_iterator(text.begin(), text.end(), expression, 1), std::sregex_token_iterator()};
}

std::vector<std::string> namesInCode(const std::string& cell) { return firstGroups(cell, R"(`([\w.]+)`)"); }

std::vector<ManualRow> manualRows() {
  std::vector<ManualRow> rows;
  for (const char* page : {"reference.md", "rooms.md", "publishing.md"}) {
    std::ifstream stream(std::filesystem::path(FINALS_SOURCE_DIR) / "docs" / page);
    std::vector<std::string> headings;
    for (std::string line; std::getline(stream, line);) {
      const std::vector<std::string> cells = firstGroups(line, R"(\| ([^|]*?) ?(?=\|))");
      if (!line.starts_with('|')) {
        headings.clear();
      } else if (headings.empty()) {
        headings = cells;
      } else if (!cells.empty()) {
        rows.push_back({headings, cells, line});
      }
    }
  }
  return rows;
}

/// By whole key, from the tables that are headed by a section or by "setting".
std::multimap<std::string, ManualRow> documentedSettings() {
  std::multimap<std::string, ManualRow> settings;
  for (const ManualRow& row : manualRows()) {
    const std::vector<std::string> section = firstGroups(row.headings.front(), R"(^`\[+(\w+)\]+`$)");
    if (section.empty() && row.headings.front() != "setting") continue;
    const std::string prefix = section.empty() ? "" : section.front() + ".";
    for (const std::string& name : namesInCode(row.cells.front())) settings.emplace(prefix + name, row);
  }
  return settings;
}

TEST(Manual, ListsEverySettingAndNoOther) {
  std::set<std::string> documented;
  std::set<std::string> declared;
  for (const auto& [key, row] : documentedSettings()) documented.insert(key);
  for (const SettingSchema& setting : settingSchemas()) declared.emplace(setting.key);
  EXPECT_THAT(documented, ::testing::ContainerEq(declared));
}

TEST(Manual, GivesEachSettingsDefaultAndChoices) {
  for (const auto& [key, row] : documentedSettings()) {
    SCOPED_TRACE(key);
    const auto setting = std::ranges::find(settingSchemas(), key, &SettingSchema::key);
    ASSERT_NE(setting, settingSchemas().end());
    const std::string& usual = setting->usual.value;
    if (row.headings[1] != "default") {
      EXPECT_TRUE(usual.empty() || row.line.find("`" + usual + "` (default)") != std::string::npos);
    } else {
      const std::vector<std::string> values =
          firstGroups(row.cells[1], R"(^`?([\d.]+|true|false|".*"|\[.*\]))");
      EXPECT_EQ(values.empty() ? "" : values.front(), usual);
    }
    if (setting->takes.type != SettingType::choice) continue;
    for (const SettingChoice& choice : setting->takes.choices)
      EXPECT_THAT(row.line, ::testing::HasSubstr("`\"" + std::string(choice.word) + "\"`"));
  }
}

std::set<std::string> fieldNames(const TableSchema& table) {
  std::set<std::string> names;
  for (const Field& field : table.fields) names.emplace(field.name);
  return names;
}

TEST(Manual, ListsEveryColumnOfEveryTableAndNoOther) {
  std::map<std::string, std::set<std::string>> documented;
  for (const ManualRow& row : manualRows()) {
    if (row.headings != std::vector<std::string>{"table", "columns"}) continue;
    const std::vector<std::string> columns = namesInCode(row.cells[1]);
    documented[namesInCode(row.cells[0]).at(0)] = {columns.begin(), columns.end()};
  }
  EXPECT_EQ(documented.size(), tableSchemas().size());
  for (const TableSchema& table : tableSchemas())
    EXPECT_THAT(documented[std::string(table.name)], ::testing::ContainerEq(fieldNames(table))) << table.name;
}

TEST(Manual, ExplainsOnlyColumnsThatTheTableHas) {
  int explained = 0;
  for (const ManualRow& row : manualRows()) {
    for (const std::string& table : firstGroups(row.headings.front(), R"(^column of `data\.(\w+)`$)")) {
      EXPECT_THAT(fieldNames(tableSchema(table)), ::testing::IsSupersetOf(namesInCode(row.cells.front())));
      ++explained;
    }
  }
  EXPECT_GT(explained, 0);
}

}  // namespace
}  // namespace finals
