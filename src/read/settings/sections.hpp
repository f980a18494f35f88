#pragma once

#include <optional>
#include <string>

#include "read/settings/setting.hpp"

namespace finals {

/// One table of the settings, read by its rows of the schema. Each reading gives the row's default for a key
/// that is not given, and throws InputError for a value that the row does not take.
class Section {
 public:
  /// Throws InputError for a key that the section does not have. `name` is empty for the top of the file.
  Section(std::string name, Setting table);
  static Section of(const Setting& root, const std::string& name) { return {name, root.section(name)}; }

  const Setting& table() const { return table_; }
  /// Null where it is not given.
  const Setting* find(std::string_view key) const { return table_.find(key); }
  /// As it was given, or else the default. There must be one of the two.
  Setting operator[](std::string_view key) const;

  int whole(std::string_view key) const;
  /// Nothing for "none" or "off", or where there is no default.
  std::optional<int> wholeOrOff(std::string_view key) const;
  double number(std::string_view key) const;
  /// The word's place among the row's choices.
  std::size_t choice(std::string_view key) const;

 private:
  std::string name_;
  Setting table_;
};

/// Section::choice for a setting that was given, by its own key.
std::size_t choiceOf(const Setting& setting);

/// "calendar.days" for "days". A key that belongs to no one section stays as it is.
std::string wholeKeyOf(const std::string& key);

}  // namespace finals
