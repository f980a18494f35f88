#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "model/ids.hpp"
#include "model/input_error.hpp"

namespace finals {

/// The place of an override is this, and then its key.
inline constexpr std::string_view kOverrideOrigin = "--set ";

/// A value of a TOML file, or one of its tables or lists. Every single value is kept as text, so that
/// `days = 8` and `days = "8"` are alike. Each reading of it throws InputError where it does not fit.
struct Setting {
  enum class Kind { value, list, table };

  Kind kind = Kind::table;
  /// The whole key, such as "calendar.days". Entries of a list have the list's.
  std::string key;
  /// Its key within its table.
  std::string name;
  std::string value;
  std::vector<Setting> children;
  Origin origin;

  bool isOverride() const;
  /// Null where the table lacks it.
  const Setting* find(std::string_view child) const;
  const Setting& require(std::string_view child, std::string_view example) const;
  /// An empty table where there is none.
  Setting section(std::string_view child) const;
  /// Refuses every other key of this table.
  void allowOnly(const std::vector<std::string>& names) const;
  /// Refuses a file of a later format.
  void requireFormat(int newest) const;
  /// A list's entries. Anything else is a list of one.
  std::vector<Setting> entries() const;
  /// The same, where a single text may hold several entries between commas.
  std::vector<Setting> commaEntries() const;

  const std::string& text() const;
  std::vector<std::string> texts() const;
  int whole(int least, int most) const;
  double number(double least, double most) const;
  /// A weight in points.
  Cost cost() const;
  bool flag() const;
  /// The index of the word.
  std::size_t oneOf(const std::vector<std::string>& words) const;

  /// "calendar.days = "x" is not `what`"
  InputError isNot(std::string_view what, const std::string& remedy) const;
  /// The same for equal keys and values, wherever they were given.
  std::string fingerprint() const;
};

Setting readSettingsFile(const std::filesystem::path& file);
/// `file` is for messages.
Setting parseSettings(const std::string& text, const std::string& file);
/// Applies `key=value`, as after --set. The value is TOML, or else text. An empty one removes the key.
void applyOverride(Setting& root, const std::string& assignment);
/// A value, a list or a table on one line of TOML.
std::string tomlValue(const Setting& setting);

}  // namespace finals
