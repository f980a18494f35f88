#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

namespace finals {

/// Finds a name from one file among those of another, where a spreadsheet or a typist may have changed it.
class NameIndex {
 public:
  explicit NameIndex(std::vector<std::string> names);

  /// The name that is equal apart from case and spacing. Failing that, the only one that is equal apart
  /// from punctuation and leading zeros too: "MATH-0101" finds "MATH 101".
  std::optional<int> find(std::string_view name) const;
  const std::vector<std::string>& names() const { return names_; }
  /// Two names that differ only in punctuation or leading zeros, if there are any.
  const std::vector<std::string>& lookalikes() const { return lookalikes_; }

 private:
  std::vector<std::string> names_;
  std::unordered_map<std::string, int> exact_;
  /// -1 where several names have the key.
  std::unordered_map<std::string, int> loose_;
  std::vector<std::string> lookalikes_;
};

}  // namespace finals
