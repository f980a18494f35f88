#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

/// The keys of finals.toml, as data. Reading, init, the page's forms and the hints for slips come from here.
namespace finals {

enum class SettingType { text, list, date, file, whole, wholeOrOff, number, points, flag, choice };

struct SettingChoice {
  std::string_view word;
  std::string_view label;
};

/// The values that a setting takes.
struct SettingValues {
  SettingType type;
  /// For numbers.
  double least = 0;
  double most = 0;
  /// In the order of the enumeration that they are read into.
  std::vector<SettingChoice> choices;
};

/// What holds while a setting is not given.
struct SettingDefault {
  /// As TOML. Empty where no value stands for it.
  std::string value;
  /// For a form, where the value would not say it well.
  std::string_view words;
  /// For init, as TOML, where there is no value.
  std::string_view example;
};

struct SettingSchema {
  enum class Form { shown, advanced, hidden };

  /// Such as "calendar.days".
  std::string_view key;
  SettingValues takes;
  SettingDefault usual;
  std::string_view label;
  std::string_view help;
  Form form = Form::shown;
  /// Whether init writes the default as a setting, rather than as a comment.
  bool inForce = false;
  /// For a form: keys of its section that cannot stand beside it, and one without which it means nothing.
  std::vector<std::string_view> excludes;
  std::string_view needs;

  /// Empty at the top of the file.
  std::string section() const;
  std::string name() const;
  /// Whether its file is one of tableSchemas().
  bool namesTable() const;
};

std::span<const SettingSchema> settingSchemas();
std::vector<SettingSchema> settingsOf(std::string_view section);
/// There must be such a setting.
const SettingSchema& settingSchema(std::string_view section, std::string_view name);
/// In the table's order, which starts with "" for the top of the file.
std::vector<std::string> settingSections();
/// The keys that name a table, such as "data.rooms".
std::vector<std::string> tableSettings();

}  // namespace finals
